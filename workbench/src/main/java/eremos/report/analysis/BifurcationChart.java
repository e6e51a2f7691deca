package eremos.report.analysis;

import eremos.land.analysis.Bifurcation;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.Branch;
import eremos.land.analysis.Stability;
import eremos.land.analysis.SteadyState;
import eremos.land.model.Model;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.LineChart.Dash;
import eremos.report.chart.Marker;
import eremos.report.chart.Points;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Draws a bifurcation diagram: stable states solid, unstable ones dashed, and those on which waves grow dotted. It lies
 * under whatever the chart already holds.
 */
public record BifurcationChart(
        BifurcationDiagram diagram, LineChart chart, ToDoubleFunction<SteadyState> x, ToDoubleFunction<SteadyState> y) {
    /** One field's highest value against the varied quantity. */
    public static Figure of(BifurcationDiagram diagram, int field, String name, String title) {
        BifurcationDiagram.Sweep sweep = diagram.sweep();
        Model model = sweep.model();
        boolean patterns = diagram.branches().stream().anyMatch(Branch::patterned);
        String axis = ModelLabels.of(model, model.fieldNames().get(field));
        LineChart chart = new LineChart(title, patterns ? "Highest " + axis : axis)
                .xAxis(ModelLabels.of(model, sweep.varied()), sweep.low(), sweep.high());
        BifurcationChart drawing = new BifurcationChart(diagram, chart, SteadyState::value, state -> state.peak(field));
        drawing.markers(Bifurcation.Kind.FOLD, "Fold", LineChart.VERMILION, Marker.DISC);
        drawing.markers(Bifurcation.Kind.TRANSCRITICAL, "Transcritical", Color.BLACK, Marker.SQUARE);
        drawing.markers(Bifurcation.Kind.HOPF, "Hopf", LineChart.PURPLE, Marker.UP);
        drawing.markers(Bifurcation.Kind.TURING, "Turing", LineChart.ORANGE, Marker.DIAMOND);
        drawing.branches();
        return chart.withMargin().figure(name, "Steady states: stable ones are solid, and unstable ones broken.");
    }

    /** Cuts a branch where its stability changes. A segment has the stability of its first state, and ends where the next begins. */
    public static List<List<SteadyState>> segments(Branch branch) {
        List<SteadyState> states = branch.states();
        List<List<SteadyState>> segments = new ArrayList<>();
        int from = 0;
        for (int i = 1; i < states.size(); i++) {
            if (states.get(i).stability() != states.get(from).stability() || i == states.size() - 1) {
                segments.add(states.subList(from, i + 1));
                from = i;
            }
        }
        return segments;
    }

    void branches() {
        line("Stable", false, Stability.STABLE, LineChart.BLUE, Dash.SOLID);
        line("Unstable to waves", false, Stability.UNSTABLE_TO_WAVES, LineChart.BLUE, Dash.DOTTED);
        line("Unstable", false, Stability.UNSTABLE, LineChart.GREY, Dash.DASHED);
        line("Stable pattern", true, Stability.STABLE, LineChart.GREEN, Dash.SOLID);
        line("Unstable pattern", true, Stability.UNSTABLE, LineChart.GREEN, Dash.DASHED);
    }

    private void markers(Bifurcation.Kind kind, String label, Color colour, Marker marker) {
        List<SteadyState> states = diagram.points().stream()
                .filter(point -> point.kind() == kind)
                .map(Bifurcation::state)
                .toList();
        if (!states.isEmpty()) {
            chart.markers(label, Points.of(states, x, y), colour, marker);
        }
    }

    private void line(String label, boolean patterned, Stability stability, Color colour, Dash dash) {
        List<List<SteadyState>> segments = diagram.branches().stream()
                .filter(branch -> branch.patterned() == patterned)
                .flatMap(branch -> segments(branch).stream())
                .filter(segment -> segment.get(0).stability() == stability)
                .toList();
        List<double[]> points = new ArrayList<>();
        List<DoubleSummaryStatistics> spansAtZero = new ArrayList<>();
        for (List<SteadyState> segment : segments) {
            if (segment.stream().allMatch(state -> y.applyAsDouble(state) == 0)) {
                spansAtZero.add(segment.stream().mapToDouble(x).summaryStatistics());
            } else {
                points.add(new double[] {Double.NaN, Double.NaN});
                segment.forEach(state -> points.add(new double[] {x.applyAsDouble(state), y.applyAsDouble(state)}));
            }
        }
        // Several branches may lack the field. Their dashes over each other would look solid, so overlaps are joined.
        spansAtZero.sort(Comparator.comparingDouble(DoubleSummaryStatistics::getMin));
        double drawnTo = Double.NEGATIVE_INFINITY;
        for (DoubleSummaryStatistics span : spansAtZero) {
            if (span.getMin() > drawnTo) {
                points.addAll(List.of(new double[] {span.getMin(), Double.NaN}, new double[] {span.getMin(), 0}));
            }
            drawnTo = Math.max(drawnTo, span.getMax());
            points.add(new double[] {drawnTo, 0});
        }
        if (!points.isEmpty()) {
            chart.line(label, Points.of(points, point -> point[0], point -> point[1]), colour, dash);
        }
    }
}
