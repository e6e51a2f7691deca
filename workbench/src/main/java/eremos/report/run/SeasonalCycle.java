package eremos.report.run;

import eremos.agents.simulation.Clock;
import eremos.common.text.Phrasing;
import eremos.report.chart.LineChart;
import eremos.report.chart.Points;
import eremos.study.output.SeriesTable;
import eremos.study.scenario.Scenario;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** The ordinary year of a run with seasons and a row for each month or quarter: what each part of the year is like. */
final class SeasonalCycle {
    private final int parts;
    private final int firstMonth;

    /** For each part of the year, from the one with which the rain year begins, the rows that end it. */
    private final List<List<Integer>> rows = new ArrayList<>();

    SeasonalCycle(Scenario scenario, SeriesTable series) {
        parts = partsOf(scenario);
        int months = Clock.MONTHS / parts;
        firstMonth = (RunSeries.firstMonth(scenario) - 1) / months * months + 1;
        IntStream.range(0, parts).forEach(part -> rows.add(new ArrayList<>()));
        double[] times = series.column("time");
        for (int row = 1; row < times.length; row++) {
            // The last row may be cut short.
            if (times[row] - times[row - 1] > 0.999 / parts) {
                rows.get(Math.floorMod(Clock.monthOf(times[row - 1]) - firstMonth, Clock.MONTHS) / months)
                        .add(row);
            }
        }
    }

    private static int partsOf(Scenario scenario) {
        return (int) Math.round(1 / scenario.seriesInterval().years());
    }

    static boolean isIn(Scenario scenario) {
        return scenario.setup().isSeasonal()
                && scenario.setup().clock().years() >= 2
                && Set.of(4, Clock.MONTHS).contains(partsOf(scenario));
    }

    /** The word for one part. */
    String part() {
        return parts == Clock.MONTHS ? "month" : "quarter";
    }

    int parts() {
        return parts;
    }

    String firstMonthOf(int part) {
        return Phrasing.month((firstMonth - 1 + part * Clock.MONTHS / parts) % Clock.MONTHS + 1);
    }

    String lastMonthOf(int part) {
        return Phrasing.month((firstMonth - 2 + (part + 1) * Clock.MONTHS / parts) % Clock.MONTHS + 1);
    }

    /** Such as Jul, or Jul–Sep. */
    List<String> names() {
        return IntStream.range(0, parts)
                .mapToObj(part -> firstMonthOf(part).substring(0, 3)
                        + (parts == Clock.MONTHS ? "" : "–" + lastMonthOf(part).substring(0, 3)))
                .toList();
    }

    private double[] eachPart(double[] column, ToDoubleFunction<double[]> statistic) {
        return rows.stream()
                .map(part -> part.stream().mapToDouble(row -> column[row]).toArray())
                .mapToDouble(values -> values.length == 0 ? Double.NaN : statistic.applyAsDouble(values))
                .toArray();
    }

    double[] means(double[] column) {
        return eachPart(column, StatUtils::mean);
    }

    /** The mean, in a band that holds 80% of the years. */
    LineChart chart(String title, String yTitle, double[] column, Color colour) {
        Function<double[], Points> line = values -> Points.indexed(parts, part -> part + 1, part -> values[part]);
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        Points low = line.apply(eachPart(column, values -> percentile.evaluate(values, 10)));
        Points high = line.apply(eachPart(column, values -> percentile.evaluate(values, 90)));
        return new LineChart(title, yTitle)
                .xAxis(Phrasing.capitalised(part()), names())
                .line("Mean", line.apply(means(column)), colour)
                .band("10%", low, "90%", high, colour);
    }
}
