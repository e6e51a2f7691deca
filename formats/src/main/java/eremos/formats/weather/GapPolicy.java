package eremos.formats.weather;

import eremos.common.rain.RecordedYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What a run does about the gaps in a record. */
public enum GapPolicy {
    /** They were dry. */
    ZERO,
    /** They had the record's mean for their calendar month. */
    CLIMATOLOGY,
    /** Years that have any are left out. */
    SKIP;

    private static final int MOST_SPANS = 40;

    /** The years that have no gaps once this is done. Climatology cannot fill a month that is missing in every year. */
    NavigableMap<Integer, RecordedYear> apply(RainRecord record) {
        NavigableMap<Integer, RecordedYear> whole = new TreeMap<>();
        double[][] means = this == CLIMATOLOGY ? means(record) : new double[0][];
        record.years().forEach((year, rain) -> {
            if (record.coverage(year) == 1) {
                whole.put(year, rain);
            } else if (this != SKIP) {
                int[] months = record.months(year);
                double[][] filled = new double[rain.amounts().length][];
                Arrays.setAll(filled, gauge -> fill(rain.amounts()[gauge], months, means, gauge));
                if (Arrays.stream(filled).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)) {
                    whole.put(year, new RecordedYear(rain.stepDays(), filled));
                }
            }
        });
        return whole;
    }

    private double[] fill(double[] series, int[] months, double[][] means, int gauge) {
        double[] filled = series.clone();
        for (int step = 0; step < filled.length; step++) {
            if (Double.isNaN(filled[step])) {
                filled[step] = this == ZERO ? 0 : means[gauge][months[step]];
            }
        }
        return filled;
    }

    /** The mean amount in a step, by gauge and month. */
    private static double[][] means(RainRecord record) {
        int gauges = record.years().firstEntry().getValue().amounts().length;
        double[][] sums = new double[gauges][12];
        int[][] counts = new int[gauges][12];
        record.years().forEach((year, rain) -> {
            int[] months = record.months(year);
            for (int gauge = 0; gauge < gauges; gauge++) {
                for (int step = 0; step < months.length; step++) {
                    if (!Double.isNaN(rain.amounts()[gauge][step])) {
                        sums[gauge][months[step]] += rain.amounts()[gauge][step];
                        counts[gauge][months[step]]++;
                    }
                }
            }
        });
        for (int gauge = 0; gauge < gauges; gauge++) {
            for (int month = 0; month < 12; month++) {
                sums[gauge][month] /= counts[gauge][month];
            }
        }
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
        return spans.size() > MOST_SPANS
                ? String.join(", ", spans.subList(0, MOST_SPANS)) + " and later years"
                : String.join(", ", spans);
    }
}
