package eremos.agents.weather;

import eremos.common.grid.CellValues;

/**
 * Droughts and the gaps between them, as a two-state Markov chain of years. The gaps are wetter than the mean by as
 * much as keeps the long-run mean that of the rain underneath.
 *
 * @param droughtFactor the rain in a drought, over that in a gap
 * @param droughtYears the mean length of a drought, 1 or more
 * @param gapYears the mean length of a gap, 1 or more
 */
public record DroughtSpellRain(RainSource base, double droughtFactor, double droughtYears, double gapYears)
        implements DerivedRain {
    @Override
    public YearOfRain year(long seed, int year) {
        double inGap = 1 / (1 - droughtShare() * (1 - droughtFactor));
        YearOfRain rain = base.year(seed, year);
        double factor = isDrought(seed, year) ? droughtFactor * inGap : inGap;
        return new YearOfRain(CellValues.scaled(rain.totals(), factor), rain.timing());
    }

    public double droughtShare() {
        return droughtYears / (droughtYears + gapYears);
    }

    /** Draws the two ends of time, then the year midway given both, and so on down to the year that is wanted. */
    private boolean isDrought(long seed, int year) {
        long from = Integer.MIN_VALUE;
        long span = 1L << Integer.SIZE;
        boolean before = draw(seed, from) < droughtShare();
        boolean after = draw(seed, from + span) < chance(before, true, span);
        while (from != year) {
            span /= 2;
            double dry = chance(before, true, span) * chance(true, after, span);
            double wet = chance(before, false, span) * chance(false, after, span);
            boolean middle = draw(seed, from + span) * (dry + wet) < dry;
            if (year >= from + span) {
                from += span;
                before = middle;
            } else {
                after = middle;
            }
        }
        return before;
    }

    private static double draw(long seed, long year) {
        return WeatherRandom.DROUGHT.open(seed, year).nextDouble();
    }

    /** The chance of a state some years after another; true is drought. */
    private double chance(boolean from, boolean to, long years) {
        double memory = StrictMath.pow(1 - 1 / droughtYears - 1 / gapYears, (double) years);
        double share = to ? droughtShare() : 1 - droughtShare();
        return Math.max(0, share + memory * ((from == to ? 1 : 0) - share));
    }
}
