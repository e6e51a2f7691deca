package eremos.agents.simulation;

import eremos.agents.weather.Climate;
import eremos.agents.weather.RainSource;
import eremos.agents.weather.RainTiming;
import eremos.agents.weather.YearOfRain;
import eremos.common.grid.CellValues;
import eremos.land.Land;
import eremos.land.model.Model;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Sets the land's rain, temperature and CO2, and advances the land in pieces that end at each change of rain. */
final class ClimateForcing {
    /** In years. A change of rain this near a pause is at the pause, so that rounding causes no tiny steps. */
    private static final double SAME_INSTANT = 1e-9;

    private final Land land;
    private final long seed;
    private @Nullable RainSource source;
    /** The calendar year. */
    private int year;
    /** The calendar year in which {@link #rain} begins. */
    private int rainYear;

    private boolean seasonal;
    private @Nullable IntConsumer monthWatcher;
    private YearOfRain rain = YearOfRain.even(CellValues.of(0));
    private double[] factor = CellValues.of(1);
    private double[] fallen = CellValues.of(0);

    ClimateForcing(Land land, long seed) {
        this.land = land;
        this.seed = seed;
    }

    /** Sets temperature and CO2 as they are at this time, and gets the rain of its rain year. */
    void prepare(Climate climate, double time, double[] rainFactor) {
        land.landscape().model().inputs().forEach((name, value) -> land.set(name, CellValues.of(value)));
        climate.inputs().forEach((name, series) -> land.set(name, CellValues.of(series.at(time))));
        factor = rainFactor;
        year = (int) Math.floor(time);
        fetch(climate.rain(), Clock.monthOf(time) < climate.rain().firstMonth() ? year - 1 : year);
    }

    private void fetch(RainSource wanted, int wantedYear) {
        if (wantedYear != rainYear || !wanted.equals(source)) {
            rainYear = wantedYear;
            seasonal = !land.landscape().model().annualRain() && wanted.hasSeasons();
            source = wanted;
            rain = source.year(seed, rainYear);
            rain = land.landscape().model().annualRain() ? YearOfRain.even(rain.totals()) : rain;
        }
    }

    /** Gets the mean year's rain, with its seasons, for one year of the spin-up. */
    void prepareMean(RainSource mean, int spinUpYear) {
        year = spinUpYear;
        source = null;
        rain = meanYear(mean);
    }

    YearOfRain meanYear(RainSource mean) {
        boolean even = land.landscape().model().annualRain();
        return new YearOfRain(
                mean.mean(), mean.meanTiming().filter(timing -> !even).orElse(RainTiming.EVEN));
    }

    /** The prepared year's totals, before any event. */
    double[] totals() {
        return rain.totals();
    }

    /** Moves the land on between two shares of the prepared calendar year. A rain year may begin on the way. */
    void advance(double from, double until) {
        RainSource present = source;
        double newRainYear = present == null ? 1 : (present.firstMonth() - 1.0) / Clock.MONTHS;
        if (present == null || rainYear == year || until < newRainYear + SAME_INSTANT) {
            advanceInRainYear(from, until);
            return;
        }
        double change = from < newRainYear - SAME_INSTANT ? newRainYear : from;
        advanceInRainYear(from, change);
        fetch(present, year);
        advanceInRainYear(change, until);
    }

    private void advanceInRainYear(double from, double until) {
        double at = from;
        for (int period = 0; period < rain.timing().periods() && at < until; period++) {
            double end = rain.timing().end(period);
            end = end > until - SAME_INSTANT ? until : end;
            if (end == until || end > at + SAME_INSTANT) {
                double[] falling = rain.rates(period);
                double[] rates = new double[Math.max(factor.length, falling.length)];
                Arrays.setAll(rates, cell -> CellValues.at(factor, cell) * CellValues.at(falling, cell));
                land.set(Model.RAIN, rates);
                advanceSteadily(at, end);
                fallen = CellValues.sum(fallen, CellValues.scaled(rates, end - at));
                at = end;
            }
        }
    }

    private void advanceSteadily(double from, double until) {
        IntConsumer watcher = monthWatcher;
        if (watcher == null) {
            land.advance(year + from, until - from);
            return;
        }
        int first = (int) Math.floor((from + SAME_INSTANT) * Clock.MONTHS) + 1;
        int last = (int) Math.ceil((until - SAME_INSTANT) * Clock.MONTHS);
        // A stop would change the solver's steps, and so every result. The months on the way are seen in a trial.
        if (first < last && seasonal) {
            land.tryOut(() -> {
                for (int ended = first; ended < last; ended++) {
                    double at = Math.max(from, (ended - 1.0) / Clock.MONTHS);
                    land.advance(year + at, (double) ended / Clock.MONTHS - at);
                    watcher.accept(ended + 1);
                }
            });
        }
        land.advance(year + from, until - from);
        if ((double) last / Clock.MONTHS < until + SAME_INSTANT) {
            watcher.accept(last % Clock.MONTHS + 1);
        }
    }

    /**
     * From now on, tells a watcher each time that the land is at the start of a month, from 1. Under even rain, those are only the
     * months at which the land stops anyway.
     */
    void watchMonths(IntConsumer watcher) {
        monthWatcher = watcher;
    }

    void emptyGauges() {
        fallen = CellValues.of(0);
    }

    /** A map of the rain since the gauges were emptied, in mm. The array is never changed afterwards. */
    double[] fallen() {
        return fallen;
    }
}
