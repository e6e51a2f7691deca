package eremos.classroom.drawing;

import eremos.agents.simulation.RunSetup;
import eremos.classroom.playback.FutureProgress;
import eremos.classroom.playback.MapLayer;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.YearMaps;
import eremos.common.grid.Grid;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.Branch;
import eremos.land.analysis.Stability;
import eremos.land.analysis.SteadyState;
import eremos.land.model.Model;
import eremos.study.output.MapQuantity;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where the land lies on its bifurcation diagram: a large dot for its mean, small ones for its cells, and its recent path. */
final class TippingChart {
    private static final Color PATTERN = new Color(0x009E73);
    private static final Stroke PATTERN_STROKE = DrawingStyle.solid(3.2f);
    private static final int PATH_ROWS = 25;
    private static final int MOST_CELLS = 120;

    private final CompactPlot plotter = new CompactPlot();
    private double highest;
    private double highestLand;

    private TippingChart() {}

    /** {@code diagrams} has one for each future, or none while they are being worked out. */
    static void draw(
            Graphics2D graphics,
            Rectangle2D box,
            ViewData view,
            TippingDiagram range,
            List<BifurcationDiagram> diagrams) {
        TippingChart chart = new TippingChart();
        Model.Biomass biomass =
                view.actual().scenario().setup().landscape().model().biomass();
        boolean shared = range.cases(view).stream().distinct().count() == 1;
        for (int side = 0; side < Math.min(diagrams.size(), shared ? 1 : 2); side++) {
            for (Branch branch : diagrams.get(side).branches()) {
                chart.branch(
                        branch,
                        biomass,
                        !shared ? DrawingStyle.of(side) : branch.patterned() ? PATTERN : DrawingStyle.INK);
            }
        }
        for (int side = 0; side < view.courses().size(); side++) {
            chart.land(view.courses().get(side), side);
        }
        float x = DrawingStyle.write(
                graphics,
                ChartKind.DIAGRAM.title(),
                box.getX() + 4,
                box.getY() + 14,
                DrawingStyle.STRONG,
                DrawingStyle.INK);
        DrawingStyle.write(
                graphics, "t/km² by mm of rain", x + 8, box.getY() + 14, DrawingStyle.SMALL, DrawingStyle.MUTED);
        key(graphics, (float) box.getX() + 4, (float) box.getY() + 32, diagrams);
        chart.plotter.draw(
                graphics,
                ChartRow.below(box),
                range.lowMm(),
                range.highMm(),
                Math.max(
                        chart.highestLand,
                        Math.min(chart.highest, 1.5 * Math.max(chart.highestLand, chart.highest / 4))));
    }

    private static void key(Graphics2D graphics, float left, float y, List<BifurcationDiagram> diagrams) {
        if (diagrams.isEmpty()) {
            DrawingStyle.write(graphics, "Finding the steady states…", left, y, DrawingStyle.SMALL, DrawingStyle.MUTED);
            return;
        }
        float x = left;
        for (Stability stability : List.of(Stability.STABLE, Stability.UNSTABLE, Stability.UNSTABLE_TO_WAVES)) {
            if (diagrams.stream()
                    .flatMap(diagram -> diagram.branches().stream())
                    .flatMap(branch -> branch.states().stream())
                    .anyMatch(state -> state.stability() == stability)) {
                graphics.setColor(DrawingStyle.INK);
                graphics.setStroke(stroke(stability));
                graphics.draw(new Line2D.Double(x, y - 4.5, x + 14, y - 4.5));
                String name = stability == Stability.STABLE
                        ? "stable"
                        : stability == Stability.UNSTABLE ? "unstable" : "breaks up";
                x = DrawingStyle.write(graphics, name, x + 17, y, DrawingStyle.SMALL, DrawingStyle.MUTED) + 8;
            }
        }
        if (diagrams.get(0).branches().stream().anyMatch(Branch::patterned)) {
            graphics.setColor(PATTERN);
            graphics.setStroke(PATTERN_STROKE);
            graphics.draw(new Line2D.Double(x + 1, y - 4.5, x + 11, y - 4.5));
            x = DrawingStyle.write(graphics, "pattern", x + 16, y, DrawingStyle.SMALL, DrawingStyle.MUTED) + 8;
        }
        if (x + 40 > graphics.getClipBounds().getMaxX()) {
            return;
        }
        graphics.setColor(DrawingStyle.ACTUAL);
        graphics.fill(new Ellipse2D.Double(x, y - 9, 9, 9));
        DrawingStyle.write(graphics, "now", x + 13, y, DrawingStyle.SMALL, DrawingStyle.MUTED);
    }

    private static Stroke stroke(Stability stability) {
        return switch (stability) {
            case STABLE -> DrawingStyle.solid(1.6f);
            case UNSTABLE -> DrawingStyle.dashed(1, 4, 3);
            case UNSTABLE_TO_WAVES -> DrawingStyle.dashed(1.6f, 1.6f, 2.2f);
        };
    }

    private void branch(Branch branch, Model.Biomass biomass, Color colour) {
        List<SteadyState> states = branch.states();
        int from = 0;
        for (int i = 1; i < states.size(); i++) {
            Stability stability = states.get(from).stability();
            if (states.get(i).stability() != stability || i == states.size() - 1) {
                List<SteadyState> part = states.subList(from, i + 1);
                double[] tonnes = part.stream()
                        .mapToDouble(state -> biomass.tonnesPerKm2() * state.mean(biomass.field()))
                        .toArray();
                plotter.line(
                        part.stream().mapToDouble(SteadyState::value).toArray(),
                        tonnes,
                        DrawingStyle.faded(colour, 0.85),
                        branch.patterned() && stability == Stability.STABLE ? PATTERN_STROKE : stroke(stability));
                highest = stability == Stability.UNSTABLE
                        ? highest
                        : Math.max(highest, Arrays.stream(tonnes).max().orElseThrow());
                from = i;
            }
        }
    }

    private void land(FutureProgress course, int side) {
        RunSetup setup = course.scenario().setup();
        YearMaps frame = course.frame();
        float[] rain = frame.layers()[
                MapLayer.of(setup).stream().map(MapLayer::kind).toList().indexOf(MapLayer.Kind.RAIN)];
        float[] plants = frame.layers()[0];
        Grid grid = setup.landscape().grid();
        if (!setup.landscape().isPlot()) {
            // A stride with no factor in common with the width samples every column as well as every row.
            int stride = IntStream.iterate(1 + grid.cells() / MOST_CELLS, next -> next + 1)
                    .filter(next -> BigInteger.valueOf(next)
                                    .gcd(BigInteger.valueOf(grid.columns()))
                                    .intValue()
                            == 1)
                    .findFirst()
                    .orElseThrow();
            int[] cells = grid.inside().filter(cell -> cell % stride == 0).toArray();
            plotter.dots(
                    Arrays.stream(cells).mapToDouble(cell -> rain[cell]).toArray(),
                    Arrays.stream(cells).mapToDouble(cell -> plants[cell]).toArray(),
                    side,
                    2.2,
                    0.45);
        }
        int now = (int) Arrays.stream(course.rows().column("time"))
                .filter(time -> time <= frame.time())
                .count();
        double[] tonnes = course.rows().column(MapQuantity.BIOMASS);
        if (setup.landscape().isPlot() || grid.cells() == 1) {
            int first = Math.max(1, now - PATH_ROWS);
            plotter.line(
                    Arrays.copyOfRange(course.rows().column(MapQuantity.RAIN), first, now),
                    Arrays.copyOfRange(tonnes, first, now),
                    DrawingStyle.faded(DrawingStyle.of(side), 0.45),
                    DrawingStyle.solid(1.2f));
        }
        plotter.dots(
                new double[] {grid.mean(cell -> rain[cell])},
                new double[] {grid.mean(cell -> plants[cell])},
                side,
                5.5,
                1);
        highestLand = Math.max(
                highestLand,
                setup.landscape().isPlot()
                        ? Arrays.stream(tonnes).max().orElseThrow()
                        : course.frames().stream()
                                .mapToDouble(kept -> kept.highs()[0])
                                .max()
                                .orElseThrow());
    }
}
