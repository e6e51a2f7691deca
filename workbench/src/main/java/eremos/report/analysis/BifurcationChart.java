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
import eremos.report.chart.LineChart.Mark;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Draws a bifurcation diagram: stable states solid, unstable ones dashed, and those on which waves grow dotted. */
public final class BifurcationChart {
    private final BifurcationDiagram diagram;
    private final LineChart chart;
    private final ToDoubleFunction<SteadyState> across;
    private final ToDoubleFunction<SteadyState> height;

    /** Draws under whatever the chart already holds. */
    public BifurcationChart(
            BifurcationDiagram diagram,
            LineChart chart,
            ToDoubleFunction<SteadyState> across,
            ToDoubleFunction<SteadyState> height) {
        this.diagram = diagram;
        this.chart = chart;
        this.across = across;
        this.height = height;
    }

    /** One field's highest value against the varied quantity. */
    public static Figure of(BifurcationDiagram diagram, int field, String name, String title) {
        BifurcationDiagram.Sweep sweep = diagram.sweep();
        Model model = sweep.model();
        boolean patterns = diagram.branches().stream().anyMatch(Branch::patterned);
        String axis = ModelLabels.of(model, model.fieldNames().get(field));
        LineChart chart = new LineChart(title, patterns ? "Highest " + axis : axis)
                .across(ModelLabels.of(model, sweep.varied()), sweep.low(), sweep.high());
        new BifurcationChart(diagram, chart, SteadyState::value, state -> state.peak(field))
                .points()
                .branches();
        return chart.raised().figure(name, "Steady states: stable ones are solid, and unstable ones broken.");
    }

    private BifurcationChart points() {
        marks(Bifurcation.Kind.FOLD, "Fold", LineChart.VERMILION, Mark.DISC);
        marks(Bifurcation.Kind.TRANSCRITICAL, "Transcritical", Color.BLACK, Mark.SQUARE);
        marks(Bifurcation.Kind.HOPF, "Hopf", LineChart.PURPLE, Mark.UP);
        marks(Bifurcation.Kind.TURING, "Turing", LineChart.ORANGE, Mark.DIAMOND);
        return this;
    }

    public void branches() {
        curve("Stable", false, Stability.STABLE, LineChart.BLUE, Dash.SOLID);
        curve("Unstable to waves", false, Stability.UNSTABLE_TO_WAVES, LineChart.BLUE, Dash.DOTTED);
        curve("Unstable", false, Stability.UNSTABLE, LineChart.GREY, Dash.DASHED);
        curve("Stable pattern", true, Stability.STABLE, LineChart.GREEN, Dash.SOLID);
        curve("Unstable pattern", true, Stability.UNSTABLE, LineChart.GREEN, Dash.DASHED);
    }

    private void marks(Bifurcation.Kind kind, String label, Color colour, Mark mark) {
        List<SteadyState> states = diagram.points().stream()
                .filter(point -> point.kind() == kind)
                .map(Bifurcation::state)
                .toList();
        if (!states.isEmpty()) {
            chart.marks(
                    label,
                    states.stream().mapToDouble(across).toArray(),
                    states.stream().mapToDouble(height).toArray(),
                    colour,
                    mark);
        }
    }

    private void curve(String label, boolean patterned, Stability stability, Color colour, Dash dash) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        List<double[]> onZero = new ArrayList<>();
        for (Branch branch : diagram.branches()) {
            List<SteadyState> states = branch.states();
            boolean joined = false;
            for (int i = 1; i < states.size() && branch.patterned() == patterned; i++) {
                double[] from = place(states.get(i - 1));
                double[] to = place(states.get(i));
                boolean wanted = states.get(i - 1).stability() == stability;
                boolean zero = from[1] == 0 && to[1] == 0;
                if (wanted && zero) {
                    onZero.add(new double[] {Math.min(from[0], to[0]), Math.max(from[0], to[0])});
                } else if (wanted) {
                    if (!joined) {
                        x.add(from[0]).add(from[0]);
                        y.add(Double.NaN).add(from[1]);
                    }
                    x.add(to[0]);
                    y.add(to[1]);
                }
                joined = wanted && !zero;
            }
        }
        for (double[] span : merged(onZero)) {
            x.add(span[0]).add(span[0]).add(span[1]);
            y.add(Double.NaN).add(0).add(0);
        }
        double[] values = x.build().toArray();
        if (values.length > 0) {
            chart.curve(label, values, y.build().toArray(), colour, dash);
        }
    }

    private double[] place(SteadyState state) {
        return new double[] {across.applyAsDouble(state), height.applyAsDouble(state)};
    }

    /** Several branches may lack the field, and their dashes drawn over each other would look solid. */
    private static List<double[]> merged(List<double[]> spans) {
        List<double[]> merged = new ArrayList<>();
        spans.sort(Comparator.comparingDouble(span -> span[0]));
        for (double[] span : spans) {
            if (merged.isEmpty() || span[0] > merged.get(merged.size() - 1)[1]) {
                merged.add(span);
            } else {
                double[] last = merged.get(merged.size() - 1);
                last[1] = Math.max(last[1], span[1]);
            }
        }
        return merged;
    }
}
