package eremos.window;

import eremos.drawing.Look;
import eremos.drawing.Marks;
import eremos.drawing.Palette;
import eremos.drawing.Scene;
import eremos.land.Landscape;
import eremos.land.Maps;
import eremos.playback.Detail;
import eremos.playback.MapLayer;
import eremos.playback.Sentences;
import eremos.playback.View;
import eremos.playback.Wish;
import eremos.report.Words;
import eremos.simulation.Setup;
import eremos.solver.Grid;
import eremos.widgets.Facts;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import eremos.widgets.Stack;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import sim.field.grid.DoubleGrid2D;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.Inspector;
import sim.portrayal.grid.FastValueGridPortrayal2D;

/** MASON's inspector for a cell: its patch, live, and its figures. */
final class CellInspector extends Inspector {
    private static final int PATCH = 150;

    private final Studio studio;
    private final Easel easel;
    private final Landscape landscape;
    private final List<MapLayer> layers;
    private final JLabel heading = Parts.label("", Look.STRONG, 14, Look.INK);
    private final Facts facts = new Facts();
    private final JButton household;
    private final PatchView patch;

    /** The highest value that a patch has shown of each field, which keeps its colours steady. */
    private final double[] highs;

    CellInspector(Studio studio, Easel easel) {
        this.studio = studio;
        this.easel = easel;
        Setup setup = studio.lesson().origin().scenario().setup();
        landscape = setup.landscape();
        layers = MapLayer.of(setup);
        highs = new double[landscape.model().fields().size()];
        household = Parts.button("Visit a household here", this::visit);
        patch = new PatchView(Objects.requireNonNullElse(landscape.patch(), new Grid(1, 1, 1, true)));
        patch.setVisible(landscape.patch() != null);
        setLayout(new BorderLayout());
        add(new Stack(5, heading, patch, facts.part(), household));
    }

    private void visit() {
        Wish.Selection selection = studio.wish().selection();
        if (selection != null && studio.view().map(View::detail).orElse(null) instanceof Detail.OfCell cell) {
            cell.household().ifPresent(id -> studio.inspect(new Wish.Selection(selection.side(), true, id)));
        }
    }

    @Override
    public void updateInspector() {
        View view = studio.view().orElseThrow();
        Wish.Selection selection = view.wish().selection();
        if (selection == null || !(view.detail() instanceof Detail.OfCell cell)) {
            return;
        }
        heading.setText("The cell in " + landscape.grid().describe(cell.cell()));
        heading.setForeground(view.forked() ? Look.of(selection.side()) : Look.INK);
        Map<String, String> rows = new LinkedHashMap<>();
        float[][] values = view.courses().get(selection.side()).frame().layers();
        for (int index = 0; index < layers.size(); index++) {
            MapLayer layer = layers.get(index);
            float value = values[index][cell.cell()];
            if (layer.kind() == MapLayer.Kind.DEGRADED) {
                rows.put("Left alone, it had", Sentences.tonnes(cell.reference()) + " t/km²");
                String years = Words.count(cell.degradedYears(), "year", "years") + " in all";
                rows.put(
                        "Degraded",
                        value == MapLayer.BARE_BY_NATURE
                                ? "bare by nature"
                                : (value == MapLayer.DEGRADED ? "yes; " : "no; ") + years);
            } else if (layer.kind() == MapLayer.Kind.PEOPLE) {
                rows.put(
                        layer.title(),
                        Sentences.people(cell.people()) + " (" + Sentences.measure(value, layer.unit()) + ")");
            } else {
                rows.put(layer.title(), Sentences.measure(Math.abs(value) < 1e-6 ? 0 : value, layer.unit()));
            }
        }
        facts.show(rows);
        household.setVisible(cell.household().isPresent());
        if (!cell.patch().isEmpty()) {
            MapLayer chosen = layers.get(easel.choice().layer());
            MapLayer layer = chosen.kind() == MapLayer.Kind.FIELD ? chosen : layers.get(0);
            double factor = chosen.kind() == MapLayer.Kind.FIELD
                    ? 1
                    : landscape.model().biomass().tonnesPerKm2();
            double[] points = Maps.scaled(cell.patch().get(layer.field()), factor);
            highs[layer.field()] = DoubleStream.concat(
                            Arrays.stream(points),
                            DoubleStream.of(highs[layer.field()], view.highest(layers.indexOf(layer))))
                    .max()
                    .orElseThrow();
            patch.show(
                    points,
                    layer,
                    new Palette(layer, Arrays.stream(points).min().orElseThrow(), highs[layer.field()]));
        }
    }

    private final class PatchView extends JComponent {
        private final Grid grid;
        private final DoubleGrid2D field;
        private final FastValueGridPortrayal2D portrayal;
        private Palette palette = new Palette(layers.get(0), 0, 1);
        private String title = "";

        PatchView(Grid grid) {
            this.grid = grid;
            field = new DoubleGrid2D(grid.columns(), grid.rows());
            portrayal = Scene.ground(field, true);
            setPreferredSize(new Dimension(0, Skin.px(PATCH + 22)));
        }

        void show(double[] points, MapLayer layer, Palette colours) {
            for (int point = 0; point < points.length; point++) {
                field.field[point % grid.columns()][point / grid.columns()] = points[point];
            }
            palette = colours;
            title = layer.title();
            portrayal.setMap(colours);
            repaint();
        }

        @Override
        protected void paintComponent(Graphics given) {
            Graphics2D graphics = Skin.inPoints(given);
            Rectangle2D.Double box = new Rectangle2D.Double(0, 0, PATCH, PATCH);
            double metres = grid.columns() * grid.cellM();
            portrayal.draw(field, graphics, new DrawInfo2D(null, portrayal, box, box));
            Marks.scaleBar(graphics, metres, PATCH, PATCH);
            List<String> lines =
                    List.of(title, "on " + Words.length(metres) + " of", "ground that", "stands for the", "whole cell");
            for (int line = 0; line < lines.size(); line++) {
                Look.write(
                        graphics,
                        lines.get(line),
                        PATCH + 8,
                        13 + 17 * line,
                        Look.SMALL,
                        line == 0 ? Look.INK : Look.MUTED);
            }
            palette.legend(graphics, 0, PATCH + 12, PATCH - 14);
            graphics.dispose();
        }
    }
}
