package eremos.study.scenario;

import eremos.agents.simulation.Clock;
import eremos.agents.weather.AnnualTotals;
import eremos.agents.weather.EqualMonthsRain;
import eremos.agents.weather.RainSource;
import eremos.agents.weather.RainTiming;
import eremos.agents.weather.SeasonalRain;
import eremos.agents.weather.VariableRain;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.formats.table.ColumnVocabulary;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the keys of {@code climate.rain} that shape its years: {@code season}, {@code year_starts} and {@code variability}. */
record SeasonsReader(Section rain, Consumer<String> warn) {
    private static final Range VARIABILITY = Range.of(0, 100);
    /** It is worth a warning if this share of the years lose all their rain. */
    private static final double MANY_DRY = 0.02;

    static int month(Value value) {
        int named = ColumnVocabulary.month(value.text());
        return named > 0 ? named : value.whole(1, Clock.MONTHS);
    }

    /** The month in which a rain year begins. */
    int firstMonth() {
        return rain.find("year_starts").map(SeasonsReader::month).orElse(1);
    }

    /** The weights of the twelve months, if they are given. */
    Optional<double[]> weights() {
        return rain.find("season").map(value -> {
            List<Value> months = value.isList() ? value.list() : List.of();
            if (months.size() != Clock.MONTHS) {
                throw value.error(
                        "must list twelve weights, January first, as in [0, 0, 0, 0, 20, 50, 150, 220, 100, 10, 0, 0]"
                                + (months.isEmpty() ? "." : ", but has " + months.size() + "."));
            }
            double[] weights = months.stream()
                    .mapToDouble(month -> month.number(Range.of(0, 1e9)))
                    .toArray();
            if (DoubleStream.of(weights).sum() == 0) {
                throw value.error("leaves no month for the rain to fall in. Give some month a weight above 0.");
            }
            return weights;
        });
    }

    /** Spreads annual totals by the season. Rain that has its own timing keeps it. */
    RainSource seasonal(RainSource totals) {
        Optional<double[]> weights = weights();
        if (weights.isPresent() && totals.hasSeasons()) {
            warnOf("season", "has no effect, since a record of days or months has its own timing.");
            return totals;
        }
        return weights.<RainSource>map(months -> new SeasonalRain(totals, RainTiming.ofMonths(months)))
                .orElse(totals);
    }

    /** Puts the rain in equal months if the run counts them, or if its seasons or rain years do. */
    RainSource inMonths(RainSource base, boolean countsMonths) {
        boolean needed = countsMonths || firstMonth() > 1 || (rain.has("season") && !rain.has("file"));
        return needed ? new EqualMonthsRain(base, firstMonth()) : base;
    }

    /**
     * Changes the spread of the totals.
     *
     * @param totals gives their distribution at each gauge
     * @param gaugeOfCell an entry for each cell, or one for all
     */
    RainSource variable(RainSource base, Supplier<List<AnnualTotals>> totals, int[] gaugeOfCell) {
        Value value = rain.get("variability", 1);
        double factor = value.number(VARIABILITY);
        if (factor == 1) {
            return base;
        }
        List<AnnualTotals> byGauge = totals.get();
        double most = byGauge.stream()
                .filter(AnnualTotals::vary)
                .mapToDouble(AnnualTotals::mostVariability)
                .max()
                .orElse(Double.NaN);
        if (Double.isNaN(most)) {
            warnOf(
                    "variability",
                    "has no effect, since every year has the same rain. For years that differ, use the kind lognormal.");
            return base;
        }
        if (factor > most) {
            throw value.error("cannot be over " + Numbers.exact(Math.floor(100 * most) / 100)
                    + " for this rain: by then the wettest year gets it all. Give a smaller factor.");
        }
        List<AnnualTotals.Stretch> stretches =
                byGauge.stream().map(gauge -> gauge.stretch(factor)).toList();
        long limited = byGauge.stream()
                .filter(gauge -> gauge.vary() && gauge.mostVariability() < factor)
                .count();
        if (limited > 0) {
            warnOf(
                    "variability",
                    "is more than " + limited + " of the record's " + byGauge.size()
                            + " places can have. There the wettest year gets all the rain.");
        }
        double dry = stretches.stream()
                .mapToDouble(AnnualTotals.Stretch::dryShare)
                .average()
                .orElseThrow();
        if (dry > MANY_DRY) {
            warnOf(
                    "variability",
                    "leaves " + Phrasing.percent(dry) + " of the years with no rain at all. The mean is kept.");
        }
        return new VariableRain(
                base, IntStream.of(gaugeOfCell).mapToObj(stretches::get).toList());
    }

    /** Warns if the totals that {@code season} spreads, or that {@code variability} changes, end in the midst of a wet season. */
    void checkNewYear(RainSource source, boolean spreadsTotals) {
        int best = source.meanTiming().map(RainTiming::driestNewYear).orElse(1);
        boolean cut = (spreadsTotals && rain.has("season"))
                || rain.require("variability").number(VARIABILITY) != 1;
        if (cut && best > 1 && !rain.has("year_starts")) {
            warn.accept(rain.require("kind").place()
                    + ": the wet season runs across the new year, so its two halves belong to different years. To keep it whole, give climate.rain the key year_starts: "
                    + best + ".");
        }
    }

    private void warnOf(String key, String message) {
        Value value = rain.require(key);
        warn.accept(value.place() + ": " + value.path() + " " + message);
    }
}
