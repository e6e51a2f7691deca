package eremos.diagrams;

import eremos.analysis.Bifurcation;
import eremos.analysis.Branch;
import eremos.analysis.Diagram;
import eremos.analysis.Stability;
import eremos.analysis.Steady;
import eremos.model.Model;
import eremos.report.Figure;
import eremos.report.LineChart;
import eremos.report.LineChart.Dash;
import eremos.report.LineChart.Mark;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Draws a bifurcation diagram: stable states solid, unstable ones dashed, and those on which waves grow dotted. */
public final class DiagramChart {
    private final Diagram diagram;
    private final LineChart chart;
    private final ToDoubleFunction<Steady> across;
    private final ToDoubleFunction<Steady> height;

    /** Draws under whatever the chart already holds. */
    public DiagramChart(
            Diagram diagram, LineChart chart, ToDoubleFunction<Steady> across, ToDoubleFunction<Steady> height) {
        this.diagram = diagram;
        this.chart = chart;
        this.across = across;
        this.height = height;
    }

    /** One field's highest value against the varied quantity. */
    public static Figure of(Diagram diagram, int field, String name, String title) {
        Diagram.Sweep sweep = diagram.sweep();
        Model model = sweep.model();
        boolean patterns = diagram.branches().stream().anyMatch(Branch::patterned);
        String axis = Labels.of(model, model.fieldNames().get(field));
        LineChart chart = new LineChart(title, patterns ? "Highest " + axis : axis)
                .across(Labels.of(model, sweep.varied()), sweep.low(), sweep.high());
        new DiagramChart(diagram, chart, Steady::value, state -> state.peak(field))
                .points()
                .branches();
        return chart.raised().figure(name, "Steady states: stable ones are solid, and unstable ones broken.");
    }

    private DiagramChart points() {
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
        List<Steady> states = diagram.points().stream()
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
            List<Steady> states = branch.states();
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

    private double[] place(Steady state) {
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
