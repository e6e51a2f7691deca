package eremos.report.experiment;

import eremos.report.chart.LineChart;
import eremos.study.statistics.Estimate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Draws estimates as a line in its band. */
final class EstimateCurves {
    private EstimateCurves() {}

    static void add(LineChart chart, String label, int series, List<Map.Entry<Double, Estimate>> points) {
        double[] x = points.stream().mapToDouble(Map.Entry::getKey).toArray();
        Function<ToDoubleFunction<Estimate>, double[]> heights = part ->
                points.stream().map(Map.Entry::getValue).mapToDouble(part).toArray();
        chart.line(label, x, heights.apply(Estimate::value), LineChart.colour(series))
                .band(x, heights.apply(Estimate::low), heights.apply(Estimate::high), LineChart.colour(series));
    }
}
