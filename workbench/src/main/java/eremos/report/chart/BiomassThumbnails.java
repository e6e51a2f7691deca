package eremos.report.chart;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.land.indicators.BiomassMap;
import java.awt.image.BufferedImage;
import java.util.List;

/** Small maps of biomass side by side, on one scale from zero. */
public final class BiomassThumbnails {
    private static final int WIDTH = 560;
    private static final int GAP = 10;
    private static final int TITLE = 30;
    private static final int LABEL = 18;

    /** A map in t/km² and metres. */
    public record Tile(String label, BiomassMap map) {}

    private BiomassThumbnails() {}

    public static Figure draw(String name, String title, String caption, int columns, List<Tile> tiles) {
        int side = (WIDTH - GAP) / columns - GAP;
        int rows = (tiles.size() + columns - 1) / columns;
        double top =
                tiles.stream().flatMapToDouble(tile -> tile.map().known()).max().orElse(1);
        byte[] png = FigureStyle.paint(WIDTH, TITLE + rows * (side + LABEL + GAP), graphics -> {
            graphics.setFont(FigureStyle.HEADING);
            graphics.drawString(title, GAP, 20);
            graphics.setFont(FigureStyle.TEXT.deriveFont(11f));
            for (int i = 0; i < tiles.size(); i++) {
                int x = GAP + i % columns * (side + GAP);
                int y = TITLE + i / columns * (side + LABEL + GAP) + LABEL;
                graphics.drawString(tiles.get(i).label(), x, y - 5);
                graphics.drawImage(image(tiles.get(i).map(), top), x, y, side, side, null);
            }
        });
        BiomassMap first = tiles.get(0).map();
        return new Figure(
                name,
                title,
                caption + " Each map is " + Phrasing.length(first.columns() * first.cellWidth())
                        + " across, and the darkest green is " + Numbers.rounded(top, 3) + " t/km².",
                png);
    }

    private static BufferedImage image(BiomassMap map, double top) {
        BufferedImage image = new BufferedImage(
                map.columns(), map.rows(), BufferedImage.TYPE_BYTE_INDEXED, ColourRamp.PLANTS.model());
        for (int cell = 0; cell < map.values().length; cell++) {
            double value = map.values()[cell];
            int level = Double.isNaN(value) ? ColourRamp.TOP + 1 : (int) Math.round(ColourRamp.TOP * value / top);
            image.getRaster().setSample(cell % map.columns(), cell / map.columns(), 0, level);
        }
        return image;
    }
}
