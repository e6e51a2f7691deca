package eremos.gui.window;

import eremos.agents.quantities.Catalogue;
import eremos.agents.simulation.RunSetup;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.drawing.LayerColours;
import eremos.classroom.drawing.MapPortrayal;
import eremos.classroom.playback.Descriptions;
import eremos.classroom.playback.Inspection;
import eremos.classroom.playback.MapLayer;
import eremos.classroom.playback.ViewData;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NameValuePanel;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import eremos.report.chart.FigureCanvas;
import eremos.report.chart.ValueSpread;
import eremos.report.map.ScaleBar;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JComponent;
import sim.portrayal.DrawInfo2D;

/** Shows the selected cell: its value in each map layer, and a picture of its patch if it has one. */
final class CellInspector extends VerticalPanel {
    private static final int PATCH_SIZE = 150;

    private final List<MapLayer> layers;
    private final NameValuePanel facts = new NameValuePanel();
    private final JButton visit;
    private final Optional<PatchView> patch;
    private long household;

    CellInspector(RunSetup setup, SelectionInspector.Link link) {
        super(5);
        layers = MapLayer.of(setup);
        visit = Components.button("Visit a household here", () -> link.select(true, household));
        patch = Optional.ofNullable(setup.landscape().patch()).map(PatchView::new);
        patch.ifPresent(this::add);
        add(facts);
        add(visit);
    }

    void show(ViewData view, int side, Inspection.OfCell cell, int chosenLayer) {
        Map<String, String> rows = new LinkedHashMap<>();
        for (int index = 0; index < layers.size(); index++) {
            MapLayer layer = layers.get(index);
            float value = view.runs().get(side).maps().layers()[index][cell.cell()];
            String text = Descriptions.measure(Math.abs(value) < 1e-6 ? 0 : value, layer.unit());
            if (layer.shows(MapLayer.STATUS)) {
                String years = Phrasing.count(cell.degradedYears(), "year", "years") + " in all";
                String degraded = (value == MapLayer.DEGRADED ? "yes; " : "no; ") + years;
                rows.put("Biomass without people", Descriptions.tonnes(cell.reference()) + " t/km²");
                rows.put("Degraded", value == MapLayer.BARE_BY_NATURE ? "bare by nature" : degraded);
            } else if (layer.shows(Catalogue.DENSITY)) {
                rows.put(layer.title(), Descriptions.people(cell.people()) + " (" + text + ")");
            } else {
                rows.put(layer.title(), text);
            }
        }
        facts.show(rows);
        visit.setVisible(cell.household().isPresent());
        household = cell.household().orElse(0);
        // A layer that is not a field of the model is shown by the patch's vegetation.
        boolean vegetation = layers.get(chosenLayer).field() == layers.get(0).field();
        patch.ifPresent(picture -> picture.show(view, cell, vegetation ? 0 : chosenLayer));
    }

    private final class PatchView extends JComponent {
        private final double metres;
        private final MapPortrayal.Ground ground;

        /** The highest value that a patch has shown in each layer, which keeps its colours steady. */
        private final double[] highs = new double[layers.size()];

        private LayerColours colours = new LayerColours(layers.get(0), new ValueSpread(0, 1, 1));
        private String title = "";

        PatchView(Grid grid) {
            metres = grid.columns() * grid.cellM();
            ground = new MapPortrayal.Ground(grid, true);
            setPreferredSize(new Dimension(0, WindowStyle.px(PATCH_SIZE + 34)));
        }

        void show(ViewData view, Inspection.OfCell cell, int index) {
            MapLayer layer = layers.get(index);
            double[] points = index == 0
                    ? view.setup().model().biomass().tonnesMap(cell.patch()::get)
                    : cell.patch().get(layer.field());
            highs[index] = Arrays.stream(points)
                    .reduce(Math.max(highs[index], view.spread(index).highest()), Math::max);
            colours = new LayerColours(
                    layer,
                    ValueSpread.of(points)
                            .and(new ValueSpread(0, highs[index], 0))
                            .even());
            title = layer.title();
            ground.show(point -> points[point], colours);
            repaint();
        }

        @Override
        protected void paintComponent(Graphics given) {
            Graphics2D graphics = WindowStyle.inPoints(given);
            Rectangle2D.Double box = new Rectangle2D.Double(0, 0, PATCH_SIZE, PATCH_SIZE);
            ground.draw(ground.getField(), graphics, new DrawInfo2D(null, ground, box, box));
            ScaleBar bar = ScaleBar.of(metres, PATCH_SIZE);
            FigureCanvas corner = DrawingStyle.canvas(graphics).at(10, PATCH_SIZE - 15);
            ScaleBar.backing(corner, bar.width(corner));
            bar.draw(corner);
            DrawingStyle.write(graphics, title, PATCH_SIZE + 8, 13, DrawingStyle.SMALL, DrawingStyle.INK);
            String[] lines = {"on " + Phrasing.length(metres) + " of", "ground that", "stands for the", "whole cell"};
            for (int line = 0; line < lines.length; line++) {
                DrawingStyle.note(graphics, lines[line], PATCH_SIZE + 8, 30 + 17 * line);
            }
            colours.legend(graphics, 0, PATCH_SIZE + 17, PATCH_SIZE - 8);
            graphics.dispose();
        }
    }
}
