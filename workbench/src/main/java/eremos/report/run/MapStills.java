package eremos.report.run;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.ColourRamp;
import eremos.report.chart.Figure;
import eremos.report.chart.FigureStyle;
import eremos.study.output.MapTimeSeries;
import java.awt.Graphics2D;
import java.util.List;

/** Still pictures of maps on one colour scale: a row for each map, and a column for each chosen time. */
final class MapStills {
    private static final int MARGIN = 16;
    private static final int TITLE = 34;
    private static final int LABEL = 20;
    private static final int BAR = 62;

    private MapStills() {}

    static Figure draw(String name, String title, List<MapTimeSeries> maps, List<Double> times, int[] frames) {
        MapTimeSeries first = maps.get(0);
        boolean across = maps.size() > frames.length;
        int side = across ? 190 : 256;
        double longest = Math.max(first.widthM, first.heightM);
        int width = (int) Math.max(24, side * first.widthM / longest);
        int height = (int) Math.max(24, side * first.heightM / longest);
        int pitch = Math.max(width, 190) + MARGIN;
        int labels = maps.size() > 1 ? 2 * LABEL - 4 : LABEL;
        int columns = across ? maps.size() : frames.length;
        int rows = across ? frames.length : maps.size();
        int bottom = TITLE + rows * (height + labels + MARGIN / 2);
        MapScale scale = MapScale.of(maps);
        byte[] png = FigureStyle.paint(Math.max(540, MARGIN + columns * pitch), bottom + BAR, graphics -> {
            graphics.setFont(FigureStyle.HEADING);
            graphics.drawString(title, MARGIN, 22);
            graphics.setFont(FigureStyle.TEXT);
            for (int r = 0; r < maps.size(); r++) {
                for (int f = 0; f < frames.length; f++) {
                    int x = MARGIN + (across ? r : f) * pitch;
                    int y = TITLE + (across ? f : r) * (height + labels + MARGIN / 2) + labels;
                    if (maps.size() > 1) {
                        graphics.drawString(maps.get(r).title, x, y - LABEL - 1);
                    }
                    graphics.drawString(Phrasing.capitalised(RunReport.stateAt(times.get(frames[f]))), x, y - 6);
                    graphics.drawImage(scale.image(maps.get(r), frames[f], frames[f] + 1), x, y, width, height, null);
                }
            }
            legend(graphics, first, scale, bottom + 6);
        });
        return new Figure(name, title, "", png);
    }

    private static void legend(Graphics2D graphics, MapTimeSeries map, MapScale scale, int y) {
        for (int level = 0; level <= ColourRamp.TOP; level++) {
            graphics.setColor(scale.ramp().at(level));
            graphics.fillRect(MARGIN + level, y, 1, 12);
        }
        graphics.setColor(FigureStyle.INK);
        graphics.drawString(Numbers.rounded(scale.low(), 4), MARGIN, y + 26);
        String high = Numbers.rounded(scale.high(), 4) + " " + map.unit;
        graphics.drawString(
                high, MARGIN + ColourRamp.TOP - graphics.getFontMetrics().stringWidth(high), y + 26);
        graphics.drawString(
                "Each picture is " + Phrasing.length(map.widthM) + " by " + Phrasing.length(map.heightM)
                        + ", with north at the top.",
                MARGIN,
                y + 45);
    }
}
