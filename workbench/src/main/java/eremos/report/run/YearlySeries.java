package eremos.report.run;

import eremos.agents.simulation.Clock;
import eremos.common.text.Phrasing;
import eremos.study.output.SeriesTable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sums up a run's series by whole years, for rows that are at most a year apart. A year is a rain year, so that no wet
 * season is cut in two.
 */
final class YearlySeries {
    private static final double ROUNDING = 1e-6;

    private final double[] times;

    /** The rows at which the whole years begin, and then that at which the last ends. */
    private final int[] edges;

    /** Where no row falls on the start of a rain year, the years are the calendar's. */
    YearlySeries(SeriesTable series, int firstMonth) {
        times = series.column("time");
        int[] rainYears = rowsAt(firstMonth);
        int[] starts = rainYears.length > 0 ? rainYears : rowsAt(1);
        boolean everyYear =
                IntStream.range(1, starts.length).allMatch(i -> times[starts[i]] - times[starts[i - 1]] < 1.5);
        edges = everyYear ? starts : new int[0];
    }

    private int[] rowsAt(int month) {
        return IntStream.range(0, times.length)
                .filter(row -> Math.abs(Math.IEEEremainder(times[row] - (month - 1.0) / Clock.MONTHS, 1)) < ROUNDING)
                .toArray();
    }

    int count() {
        return Math.max(0, edges.length - 1);
    }

    /** The start of each year, and then the end of the last. */
    double[] edges() {
        return Arrays.stream(edges).mapToDouble(row -> times[row]).toArray();
    }

    double[] middles() {
        return eachYear(year -> times[edges[year]] + 0.5);
    }

    /** Such as 1984, or 1983/84 for a year that does not begin in January. */
    String name(int year) {
        double start = times[edges[year]];
        long first = (long) Math.floor(start);
        String next = first < 1000
                ? Long.toString(first + 1)
                : Long.toString(first + 101).substring(2);
        return Phrasing.instant((double) first) + (start == first ? "" : "/" + next);
    }

    private double[] eachYear(IntToDoubleFunction value) {
        return IntStream.range(0, count()).mapToDouble(value).toArray();
    }

    private DoubleStream rows(int year, IntToDoubleFunction value) {
        return IntStream.rangeClosed(edges[year] + 1, edges[year + 1]).mapToDouble(value);
    }

    /** Of a flow, whose rows are sums. */
    double[] sums(double[] column) {
        return eachYear(year -> rows(year, row -> column[row]).sum());
    }

    /** Of a rate per year, such as rain. */
    double[] totals(double[] column) {
        return eachYear(year ->
                rows(year, row -> column[row] * (times[row] - times[row - 1])).sum());
    }

    /** Of a state, by the trapezoid rule. */
    double[] means(double[] column) {
        return eachYear(year -> rows(year, row -> (column[row] + column[row - 1]) / 2 * (times[row] - times[row - 1]))
                .sum());
    }

    double[] peaks(double[] column) {
        return eachYear(year -> rows(year, row -> column[row]).max().orElseThrow());
    }
}
