package eremos.study.rainfit;

import eremos.agents.weather.LognormalRain;
import eremos.agents.weather.RainTiming;
import eremos.agents.weather.StormRain;
import eremos.common.input.InputException;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.formats.time.RecordStep;
import eremos.formats.weather.RainRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.regression.SimpleRegression;

/** Fits the settings of each rain generator to a record's complete years, for {@code eremos rain --fit}. */
public final class RainFit {
    private static final int FEWEST_YEARS = 3;
    private static final int ENOUGH_YEARS = 30;

    /** A year without rain has no logarithm, and counts as this share of the mean. */
    private static final double DRIEST_SHARE = 0.01;

    /** A month is in the wet season if it gets this share of what the wettest gets. */
    private static final double WET_SHARE = 0.1;

    /** Climate models drizzle; a day with less than this, in mm, had no storm. */
    private static final double LEAST_STORM_MM = 0.1;

    private final RainRecord record;
    /** The month in which the record's years begin. */
    private final int firstMonth;

    private final int[] years;
    private final double mean;
    private final double cv;

    /** For every year from the first complete one to the last, with NaN for those between that are not. */
    private final double[] logs;

    private RainFit(RainRecord dated, int firstMonth) {
        this.firstMonth = firstMonth;
        record = dated.inYearsFrom(firstMonth);
        years = record.complete();
        double[] totals = Arrays.stream(years).mapToDouble(record::total).toArray();
        mean = StatUtils.mean(totals);
        cv = Math.sqrt(StatUtils.variance(totals)) / mean;
        logs = new double[years[years.length - 1] - years[0] + 1];
        Arrays.fill(logs, Double.NaN);
        for (int year : years) {
            logs[year - years[0]] = StrictMath.log(Math.max(record.total(year), DRIEST_SHARE * mean));
        }
    }

    /**
     * Lines of YAML: a value for {@code climate.rain} under the name of each kind, and comments.
     *
     * @param firstMonth that of a rain year, if the user has given it
     */
    public static List<String> of(String origin, RainRecord dated, OptionalInt firstMonth) {
        if (!canFit(dated, firstMonth.orElse(1))) {
            throw new InputException(
                    origin, "has fewer than three complete years, or no rain in them. A fit needs a longer record.");
        }
        RainFit fit = new RainFit(dated, firstMonth.orElse(1));
        List<String> lines = fit.lines();
        if (dated.step() != RecordStep.YEAR) {
            int best = firstMonth.orElse(RainTiming.ofMonths(fit.meanByMonth()).driestNewYear());
            lines.addAll((canFit(dated, best) ? new RainFit(dated, best) : fit).seasonal());
        }
        return lines;
    }

    private static boolean canFit(RainRecord dated, int firstMonth) {
        RainRecord record = dated.inYearsFrom(firstMonth);
        return record.complete().length >= FEWEST_YEARS
                && Arrays.stream(record.complete()).anyMatch(year -> record.total(year) > 0);
    }

    private double[] meanByMonth() {
        double[] byMonth = new double[12];
        for (int year : years) {
            int[] months = record.months(year);
            double[] amounts = record.amounts(year);
            for (int step = 0; step < months.length; step++) {
                byMonth[months[step]] += amounts[step] / years.length;
            }
        }
        return byMonth;
    }

    /** Lognormal totals, spread by the mean of each month. */
    private List<String> seasonal() {
        String season = Arrays.stream(meanByMonth())
                .mapToObj(mm -> number(Math.rint(100 * mm) / 100))
                .collect(Collectors.joining(", ", ", season: [", "]"));
        return List.of(
                "# With the record's seasons, fitted to years from " + Phrasing.month(firstMonth) + ":",
                "seasonal: " + generator("lognormal", lognormal() + season));
    }

    private String lognormal() {
        return "cv: " + number(cv) + ", persistence: " + number(persistence());
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("# Fitted to " + years.length + " complete years, " + years[0] + " to " + years[years.length - 1]
                + (years.length < ENOUGH_YEARS ? ": too few to trust much beyond the mean." : "."));
        lines.add("# Give one of these as climate.rain.");
        lines.add(kind("lognormal", lognormal()));
        lines.add(TwoStateMarkovFit.fit(logs)
                .map(this::spells)
                .orElse("# spells: the years do not fall into dry and wet ones."));
        lines.addAll(
                record.step() == RecordStep.YEAR ? List.of("# storms: needs a daily or monthly record.") : storms());
        SimpleRegression line = new SimpleRegression();
        Arrays.stream(years).forEach(year -> line.addData(year, record.total(year)));
        lines.add("# The record's slope is left in these figures: trend_mm_per_year " + number(line.getSlope())
                + ", with a standard error of " + number(line.getSlopeStdErr()) + " if its years are independent.");
        return lines;
    }

    private String spells(TwoStateMarkovFit fit) {
        double spread = Math.sqrt(StrictMath.expm1(fit.variance()));
        String factor = "drought_factor: " + number(StrictMath.exp(fit.low() - fit.high()));
        String lengths = "drought_years: " + number(fit.lowYears()) + ", gap_years: " + number(fit.highYears());
        return kind("spells", "cv: " + number(spread) + ", " + factor + ", " + lengths);
    }

    private String kind(String name, String settings) {
        return name + ": " + generator(name, settings);
    }

    private String generator(String kind, String settings) {
        return "{kind: " + kind + ", mean_mm: " + Numbers.rounded(mean, 5) + ", " + settings
                + (firstMonth > 1 ? ", year_starts: " + firstMonth : "") + "}";
    }

    private static String number(double value) {
        return Numbers.rounded(value, 3);
    }

    /** The correlation of the logarithms, over the pairs of neighbouring years that are both complete. */
    private double persistence() {
        SimpleRegression pairs = new SimpleRegression();
        for (int i = 1; i < logs.length; i++) {
            if (!Double.isNaN(logs[i - 1] + logs[i])) {
                pairs.addData(logs[i - 1], logs[i]);
            }
        }
        double most = LognormalRain.MOST_PERSISTENCE;
        double r = pairs.getR();
        return pairs.getN() < FEWEST_YEARS || Double.isNaN(r) ? 0 : Math.max(-most, Math.min(most, r));
    }

    private List<String> storms() {
        double[] byMonth = meanByMonth();
        long wetDays = Arrays.stream(years)
                .mapToObj(record::amounts)
                .flatMapToDouble(Arrays::stream)
                .filter(mm -> mm >= LEAST_STORM_MM - 1e-9)
                .count();
        Set<Integer> season = new TreeSet<>();
        for (int month = 0; month < 12; month++) {
            if (byMonth[month] >= WET_SHARE * StatUtils.max(byMonth)) {
                season.add(month + 1);
            }
        }
        // Two storms on one day make one wet day. Without days, use the totals: cv² = 2 / storms.
        double days = StatUtils.sum(StormRain.daysOf(season));
        double storms = record.step() == RecordStep.DAY && wetDays > 0
                ? -days * StrictMath.log1p(-Math.min(0.95, wetDays / days / years.length))
                : Math.min(StormRain.MOST_STORMS, 2 / (cv * cv));
        return List.of(
                kind("storms", "storms_per_year: " + number(storms) + ", wet_months: " + season),
                "# Those storms give annual totals with a cv of " + number(Math.sqrt(2 / storms)) + ".");
    }
}
