package eremos.classroom.drawing;

import eremos.classroom.playback.Descriptions;
import eremos.classroom.playback.MapLayer;
import eremos.classroom.playback.ViewData;
import eremos.common.text.Phrasing;
import eremos.report.chart.ColourRamp;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sim.util.gui.ColorMap;
import sim.util.gui.SimpleColorMap;

/** Maps the values of one map layer to colours, and draws that scale's legend. */
public final class LayerColours {
    /** Sound, bare by nature, and degraded: they differ in lightness as well as hue. */
    private static final List<Color> STATUS = List.of(new Color(0xB9DCEB), new Color(0xF4F1E8), new Color(0x8F5A2B));

    private static final List<String> STATUS_NAMES = List.of("Sound", "Bare by nature", "Degraded");
    private static final Color OUTSIDE = new Color(0xD4D4D4);

    private final MapLayer layer;
    private final double low;
    private final double high;
    private final Color[] colours;

    public LayerColours(MapLayer layer, double lowest, double highest) {
        this.layer = layer;
        low = lowest < 0 ? -DrawingStyle.roundUp(-lowest) : 0;
        high = highest > 0 ? DrawingStyle.roundUp(highest) : low < 0 ? 0 : 1;
        Stream<Color> scale = layer.shows(MapLayer.STATUS)
                ? STATUS.stream()
                : IntStream.rangeClosed(0, ColourRamp.TOP).mapToObj(layer.ramp()::at);
        colours = Stream.concat(scale, Stream.of(OUTSIDE)).toArray(Color[]::new);
    }

    public static LayerColours of(ViewData view, int layer) {
        return new LayerColours(MapLayer.of(view.setup()).get(layer), view.lowest(layer), view.highest(layer));
    }

    /** The table in which MASON looks up each {@link #index}. */
    ColorMap table() {
        return new SimpleColorMap(colours);
    }

    int index(double value) {
        if (Double.isNaN(value)) {
            return colours.length - 1;
        }
        double share = Math.max(0, Math.min(1, (value - low) / (high - low)));
        return (int) (layer.shows(MapLayer.STATUS) ? value : Math.round(ColourRamp.TOP * share));
    }

    /** Colours at even steps along the whole scale. */
    Stream<Color> samples(int steps) {
        return layer.shows(MapLayer.STATUS)
                ? STATUS.stream()
                : IntStream.rangeClosed(0, steps).mapToObj(step -> colours[step * ColourRamp.TOP / steps]);
    }

    /** Draws the legend on one line, whose middle is at {@code y}, and returns where it ends. */
    public float legend(Graphics2D graphics, float left, float y, int bar) {
        float x = left;
        if (layer.shows(MapLayer.STATUS)) {
            for (int status : List.of(MapLayer.SOUND, MapLayer.DEGRADED, MapLayer.BARE_BY_NATURE)) {
                swatch(graphics, new Rectangle2D.Float(x, y - 6, 12, 12), STATUS.get(status));
                x = DrawingStyle.caption(graphics, STATUS_NAMES.get(status), x + 17, y) + 12;
            }
            return x - 12;
        }
        x = DrawingStyle.caption(graphics, Phrasing.amount(low), x, y) + 6;
        for (int step = 0; step < bar; step++) {
            graphics.setColor(colours[step * ColourRamp.TOP / (bar - 1)]);
            graphics.fill(new Rectangle2D.Float(x + step, y - 6, Math.min(2, bar - step), 12));
        }
        swatch(graphics, new Rectangle2D.Float(x, y - 6, bar, 12), DrawingStyle.faded(Color.WHITE, 0));
        return DrawingStyle.caption(graphics, Descriptions.measure(high, layer.unit()), x + bar + 6, y);
    }

    private static void swatch(Graphics2D graphics, Rectangle2D box, Color colour) {
        graphics.setColor(colour);
        graphics.fill(box);
        graphics.setColor(DrawingStyle.faded(DrawingStyle.INK, 0.35));
        graphics.setStroke(DrawingStyle.solid(0.7f));
        graphics.draw(box);
    }
}
