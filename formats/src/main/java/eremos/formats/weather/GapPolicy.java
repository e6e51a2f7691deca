package eremos.formats.weather;

import eremos.common.rain.RecordedYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The ways in which a run can deal with the gaps in a rain record. */
public enum GapPolicy {
    /** Gaps count as dry. */
    ZERO,
    /** Gaps get the record's mean for their calendar month. */
    CLIMATOLOGY,
    /** Years that have gaps are left out. */
    SKIP;

    private static final int MOST_SPANS = 40;

    /** The years that have no gaps once this is done. Climatology cannot fill a month that is missing in every year. */
    NavigableMap<Integer, RecordedYear> apply(RainRecord record) {
        NavigableMap<Integer, RecordedYear> whole = new TreeMap<>();
        double[][] means = new double[record.gauges()][];
        Arrays.setAll(means, gauge -> this == CLIMATOLOGY ? monthlyMeans(record, gauge) : new double[12]);
        record.years().forEach((year, rain) -> {
            if (record.coverage(year) == 1) {
                whole.put(year, rain);
            } else if (this != SKIP) {
                int[] months = record.months(year);
                double[][] filled = new double[record.gauges()][];
                Arrays.setAll(filled, gauge -> fill(rain.amounts()[gauge], months, means[gauge]));
                if (Arrays.stream(filled).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)) {
                    whole.put(year, new RecordedYear(rain.stepDays(), filled));
                }
            }
        });
        return whole;
    }

    private static double[] fill(double[] series, int[] months, double[] byMonth) {
        double[] filled = new double[series.length];
        Arrays.setAll(filled, step -> Double.isNaN(series[step]) ? byMonth[months[step]] : series[step]);
        return filled;
    }

    /** The mean amount in one time step of each calendar month. */
    private static double[] monthlyMeans(RainRecord record, int gauge) {
        double[] sums = new double[12];
        int[] counts = new int[12];
        record.years().forEach((year, rain) -> {
            int[] months = record.months(year);
            for (int step = 0; step < months.length; step++) {
                if (!Double.isNaN(rain.amounts()[gauge][step])) {
                    sums[months[step]] += rain.amounts()[gauge][step];
                    counts[months[step]]++;
                }
            }
        });
        Arrays.setAll(sums, month -> sums[month] / counts[month]);
        return sums;
    }

    /** Ascending years in words, such as "1950, 1961 to 1964". */
    public static String spans(int[] years) {
        List<String> spans = new ArrayList<>();
        int from = 0;
        for (int i = 1; i <= years.length; i++) {
            if (i == years.length || years[i] != years[i - 1] + 1) {
                spans.add(years[from] + (i - from == 1 ? "" : (i - from == 2 ? ", " : " to ") + years[i - 1]));
                from = i;
            }
        }
        String first = String.join(", ", spans.subList(0, Math.min(spans.size(), MOST_SPANS)));
        return spans.size() > MOST_SPANS ? first + " and later years" : first;
    }
}
