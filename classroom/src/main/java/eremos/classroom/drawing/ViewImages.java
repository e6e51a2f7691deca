package eremos.classroom.drawing;

import eremos.agents.quantities.Catalogue;
import eremos.agents.simulation.RunSetup;
import eremos.classroom.playback.MapLayer;
import eremos.classroom.playback.ViewData;
import eremos.report.chart.ColourRamp;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/** Pictures of a view, for files and handouts. They need no display. */
public final class ViewImages {
    private static final int MARGIN = 14;
    private static final int HEADING = 30;
    private static final int LEGEND = 36;
    private static final int CHART_WIDTH = 340;
    private static final int CHART_HEIGHT = 190;

    private ViewImages() {}

    /** Each future's map, with the legend. */
    public static BufferedImage maps(ViewData view, MapPortrayal.Choice choice, double density) {
        RunSetup setup = view.actual().scenario().setup();
        String title = MapLayer.of(setup).get(choice.layer()).title();
        int sides = view.courses().size();
        Rectangle2D.Double map = MapPortrayal.fit(view.origin().grid(), view.forked() ? 380 : 520, 380);
        double pitch = Math.max(map.width, 220) + MARGIN;
        double width = Math.max(540, MARGIN + sides * pitch);
        return DrawingStyle.picture(width, HEADING + map.height + LEGEND, density, graphics -> {
            for (int side = 0; side < sides; side++) {
                Rectangle2D.Double box = new Rectangle2D.Double(MARGIN + side * pitch, HEADING, map.width, map.height);
                MapPortrayal scene = new MapPortrayal(setup, 1);
                scene.show(view, side, choice);
                scene.paint(graphics, box);
                MapLegend.heading(graphics, view, side, title, box);
            }
            float y = (float) (HEADING + map.height + LEGEND / 2.0);
            float x = view.forked()
                    ? DrawingStyle.write(graphics, title, MARGIN, y + 4.5, DrawingStyle.SMALL, DrawingStyle.INK) + 12
                    : MARGIN;
            MapLegend.legend(graphics, view, choice, x, y);
        });
    }

    /** The charts in rows of at most {@code across}, under a key to the two lines. */
    public static BufferedImage charts(ChartRow charts, int across, double density) {
        int count = charts.kinds().size();
        int rows = (count + across - 1) / across;
        int columns = (count + rows - 1) / rows;
        int top = charts.view().forked() ? HEADING + 6 : 8;
        double width = 2 * MARGIN + Math.max(2, columns) * CHART_WIDTH;
        return DrawingStyle.picture(width, top + rows * (CHART_HEIGHT + 8), density, graphics -> {
            for (int side = 0; charts.view().forked() && side < 2; side++) {
                MapLegend.heading(
                        graphics,
                        charts.view(),
                        side,
                        "",
                        new Rectangle2D.Double(MARGIN + 4 + 240 * side, HEADING, 0, 0));
            }
            double each = (width - 2 * MARGIN) / columns;
            for (int i = 0; i < count; i++) {
                int row = i / columns;
                charts.paint(
                        graphics,
                        new Rectangle2D.Double(
                                MARGIN + i % columns * each, top + row * (CHART_HEIGHT + 8), each, CHART_HEIGHT),
                        charts.kinds().get(i));
            }
        });
    }

    /** A small picture for the start page: the maps, or for a single cell its vegetation through time. */
    public static BufferedImage thumbnail(ViewData view, int width, int height) {
        return DrawingStyle.picture(width, height, 1, graphics -> {
            int sides = view.courses().size();
            if (view.origin().grid().cells() == 1) {
                curve(graphics, view.actual().rows().column(Catalogue.BIOMASS.name()), width, height);
                return;
            }
            for (int side = 0; side < sides; side++) {
                Graphics2D part =
                        (Graphics2D) graphics.create(side * (width + 6) / sides, 0, (width + 6) / sides - 6, height);
                Rectangle2D.Double box = MapPortrayal.fit(view.origin().grid(), width, 8.0 * width);
                double grown = Math.max(1, height / box.height)
                        / (sides > 1 && box.height > 1.4 * height ? box.height / height : 1);
                MapPortrayal scene = new MapPortrayal(view.actual().scenario().setup(), 1.3);
                scene.show(view, side, MapPortrayal.Choice.USUAL);
                box.setRect(0, (height - grown * box.height) / 2, grown * box.width, grown * box.height);
                scene.paintBare(part, box);
                part.dispose();
            }
        });
    }

    private static void curve(Graphics2D graphics, double[] values, int width, int height) {
        double top = 1.15 * Math.max(1e-9, Arrays.stream(values).max().orElseThrow());
        Path2D line = new Path2D.Double();
        line.moveTo(-10, height + 10.0);
        for (int i = 0; i < values.length; i++) {
            line.lineTo(-3 + (width + 6.0) * i / (values.length - 1), height * (0.94 - 0.9 * values[i] / top));
        }
        line.lineTo(width + 10.0, height + 10.0);
        graphics.setColor(ColourRamp.PLANTS.at(0));
        graphics.fillRect(0, 0, width, height);
        graphics.setColor(ColourRamp.PLANTS.at(110));
        graphics.fill(line);
        graphics.setColor(ColourRamp.PLANTS.at(200));
        graphics.setStroke(DrawingStyle.solid(3));
        graphics.draw(line);
    }
}
