package eremos.report.analysis;

import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.SteadyState;
import eremos.land.model.Biomass;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.Marker;
import eremos.report.chart.Points;
import eremos.study.hysteresis.HysteresisLoop;
import eremos.study.hysteresis.HysteresisLoop.Level;
import eremos.study.hysteresis.SteppedSweep;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Draws a simulated sweep down and up again, over the steady states that explain it. */
public final class HysteresisChart {
    private HysteresisChart() {}

    public static Figure of(HysteresisLoop loop, String name, String title, Optional<BifurcationDiagram> diagram) {
        SteppedSweep sweep = loop.sweep();
        // The margin keeps the markers at either end whole.
        double margin = 0.02 * (sweep.to() - sweep.from());
        LineChart chart = new LineChart(title, "Mean biomass (t/km²)")
                .xAxis(sweep.key(), sweep.from() - margin, sweep.to() + margin);
        boolean fallsFirst = sweep.to() < sweep.from();
        for (boolean returning : new boolean[] {false, true}) {
            List<Level> oneWay = loop.levels().stream()
                    .filter(level -> level.returning() == returning)
                    .toList();
            boolean down = fallsFirst != returning;
            chart.markers(
                    down ? "Simulated, down" : "Simulated, up",
                    Points.of(oneWay, Level::value, Level::biomass),
                    down ? LineChart.VERMILION : LineChart.ORANGE,
                    down ? Marker.DOWN : Marker.UP);
        }
        Biomass biomass = loop.scenario().setup().model().biomass();
        ToDoubleFunction<SteadyState> tonnes = state -> biomass.tonnes(state::mean);
        diagram.ifPresent(steady ->
                new BifurcationChart(steady, chart, state -> state.value() / loop.scale(), tonnes).branches());
        String lines = diagram.isEmpty()
                ? ""
                : " The lines are the steady states of flat land under even rain, without people or seed.";
        return chart.withMargin()
                .figure(name, "Each mark is the land after " + sweep.years() + " years at that value." + lines);
    }
}
