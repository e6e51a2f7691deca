package eremos.gui.window;

import eremos.agents.quantities.Catalogue;
import eremos.agents.simulation.RunSetup;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.drawing.LayerColours;
import eremos.classroom.drawing.MapOverlays;
import eremos.classroom.drawing.MapPortrayal;
import eremos.classroom.playback.Descriptions;
import eremos.classroom.playback.Inspection;
import eremos.classroom.playback.MapLayer;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.ViewRequest;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NameValuePanel;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import eremos.land.Landscape;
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

    private final LessonSession session;
    private final MapViewState mapState;
    private final Landscape landscape;
    private final List<MapLayer> layers;
    private final JLabel heading = Components.label("", DrawingStyle.STRONG, 14, DrawingStyle.INK);
    private final NameValuePanel facts = new NameValuePanel();
    private final JButton household;
    private final PatchView patch;

    /** The highest value that a patch has shown of each field, which keeps its colours steady. */
    private final double[] highs;

    CellInspector(LessonSession session, MapViewState mapState) {
        this.session = session;
        this.mapState = mapState;
        RunSetup setup = session.lesson().origin().scenario().setup();
        landscape = setup.landscape();
        layers = MapLayer.of(setup);
        highs = new double[landscape.model().fields().size()];
        household = Components.button("Visit a household here", this::visit);
        patch = new PatchView(Objects.requireNonNullElse(landscape.patch(), new Grid(1, 1, 1, true)));
        patch.setVisible(landscape.patch() != null);
        setLayout(new BorderLayout());
        add(new VerticalPanel(5, heading, patch, facts.part(), household));
    }

    private void visit() {
        ViewRequest.Selection selection = session.request().selection();
        if (selection != null && session.view().map(ViewData::detail).orElse(null) instanceof Inspection.OfCell cell) {
            cell.household().ifPresent(id -> session.inspect(new ViewRequest.Selection(selection.side(), true, id)));
        }
    }

    @Override
    public void updateInspector() {
        ViewData view = session.view().orElseThrow();
        ViewRequest.Selection selection = view.request().selection();
        if (selection == null || !(view.detail() instanceof Inspection.OfCell cell)) {
            return;
        }
        heading.setText("The cell in " + landscape.grid().describe(cell.cell()));
        heading.setForeground(view.forked() ? DrawingStyle.of(selection.side()) : DrawingStyle.INK);
        Map<String, String> rows = new LinkedHashMap<>();
        float[][] values = view.courses().get(selection.side()).frame().layers();
        for (int index = 0; index < layers.size(); index++) {
            MapLayer layer = layers.get(index);
            float value = values[index][cell.cell()];
            if (layer.shows(MapLayer.STATUS)) {
                rows.put("Left alone, it had", Descriptions.tonnes(cell.reference()) + " t/km²");
                String years = Phrasing.count(cell.degradedYears(), "year", "years") + " in all";
                rows.put(
                        "Degraded",
                        value == MapLayer.BARE_BY_NATURE
                                ? "bare by nature"
                                : (value == MapLayer.DEGRADED ? "yes; " : "no; ") + years);
            } else if (layer.shows(Catalogue.DENSITY)) {
                rows.put(
                        layer.title(),
                        Descriptions.people(cell.people()) + " (" + Descriptions.measure(value, layer.unit()) + ")");
            } else {
                rows.put(layer.title(), Descriptions.measure(Math.abs(value) < 1e-6 ? 0 : value, layer.unit()));
            }
        }
        facts.show(rows);
        household.setVisible(cell.household().isPresent());
        if (!cell.patch().isEmpty()) {
            MapLayer chosen = layers.get(mapState.choice().layer());
            MapLayer layer = chosen.field() != layers.get(0).field() ? chosen : layers.get(0);
            double factor = chosen.field() != layers.get(0).field()
                    ? 1
                    : landscape.model().biomass().tonnesPerKm2();
            double[] points = CellValues.scaled(cell.patch().get(layer.field()), factor);
            highs[layer.field()] = DoubleStream.concat(
                            Arrays.stream(points),
                            DoubleStream.of(highs[layer.field()], view.highest(layers.indexOf(layer))))
                    .max()
                    .orElseThrow();
            patch.show(
                    points,
                    layer,
                    new LayerColours(layer, Arrays.stream(points).min().orElseThrow(), highs[layer.field()]));
        }
    }

    private final class PatchView extends JComponent {
        private final Grid grid;
        private final DoubleGrid2D field;
        private final FastValueGridPortrayal2D portrayal;
        private LayerColours palette = new LayerColours(layers.get(0), 0, 1);
        private String title = "";

        PatchView(Grid grid) {
            this.grid = grid;
            field = new DoubleGrid2D(grid.columns(), grid.rows());
            portrayal = MapPortrayal.ground(field, true);
            setPreferredSize(new Dimension(0, WindowStyle.px(PATCH + 22)));
        }

        void show(double[] points, MapLayer layer, LayerColours colours) {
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
            Graphics2D graphics = WindowStyle.inPoints(given);
            Rectangle2D.Double box = new Rectangle2D.Double(0, 0, PATCH, PATCH);
            double metres = grid.columns() * grid.cellM();
            portrayal.draw(field, graphics, new DrawInfo2D(null, portrayal, box, box));
            MapOverlays.scaleBar(graphics, metres, PATCH, PATCH);
            List<String> lines = List.of(
                    title, "on " + Phrasing.length(metres) + " of", "ground that", "stands for the", "whole cell");
            for (int line = 0; line < lines.size(); line++) {
                DrawingStyle.write(
                        graphics,
                        lines.get(line),
                        PATCH + 8,
                        13 + 17 * line,
                        DrawingStyle.SMALL,
                        line == 0 ? DrawingStyle.INK : DrawingStyle.MUTED);
            }
            palette.legend(graphics, 0, PATCH + 12, PATCH - 14);
            graphics.dispose();
        }
    }
}
