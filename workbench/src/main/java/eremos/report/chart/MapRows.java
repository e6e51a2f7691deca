package eremos.report.chart;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Rows of maps on a landscape's grid. All rows of biomass share one scale, and all rows of a plan another. */
public final class MapRows {
    private static final int WIDTH = 1100;
    private static final int GAP = 10;
    private static final int HEADING = 30;
    private static final int LABEL = 18;
    private static final int LARGEST_SIDE = 262;
    private static final int BAR = 160;

    /** A map, with NaN where it has no value. */
    public record Frame(String label, double[] map) {}

    private record Row(String heading, String unit, boolean plan, List<Frame> frames) {}

    private final Grid grid;
    private final List<Row> rows = new ArrayList<>();

    public MapRows(Grid grid) {
        this.grid = grid;
    }

    /** Maps in t/km². */
    public MapRows biomass(String heading, List<Frame> frames) {
        rows.add(new Row(heading, "t/km²", false, frames));
        return this;
    }

    /** Maps that are blue above zero, and brown below it. */
    public MapRows plan(String heading, String unit, List<Frame> frames) {
        rows.add(new Row(heading, unit, true, frames));
        return this;
    }

    public Figure figure(String name, String title, String caption) {
        int columns = rows.stream().mapToInt(row -> row.frames().size()).max().orElse(1);
        int pitch = Math.min(LARGEST_SIDE + GAP, (WIDTH - GAP) / columns);
        double widthM = grid.columns() * grid.cellM();
        double heightM = grid.rows() * grid.cellHeightM();
        int width = (int) Math.max(24, (pitch - GAP) * Math.min(1, widthM / heightM));
        int height = (int) Math.max(24, (pitch - GAP) * Math.min(1, heightM / widthM));
        int rowHeight = HEADING + LABEL + height + GAP;
        byte[] png = FigureStyle.paint(WIDTH, rows.size() * rowHeight, graphics -> {
            for (int r = 0; r < rows.size(); r++) {
                Row row = rows.get(r);
                DoubleSummaryStatistics all = rows.stream()
                        .filter(other -> other.plan() == row.plan())
                        .flatMap(other -> other.frames().stream())
                        .flatMapToDouble(frame -> grid.inside().mapToDouble(cell -> CellValues.at(frame.map(), cell)))
                        .filter(Double::isFinite)
                        .summaryStatistics();
                double largest = Math.max(all.getMax(), -all.getMin());
                double top = largest > 0 ? largest : 1;
                graphics.setFont(FigureStyle.HEADING);
                graphics.drawString(row.heading(), GAP, r * rowHeight + 22);
                graphics.setFont(FigureStyle.TEXT);
                legend(graphics, row, all.getMin() < 0 ? -top : 0, top, r * rowHeight + 22);
                for (int f = 0; f < row.frames().size(); f++) {
                    int x = GAP + f * pitch;
                    int y = r * rowHeight + HEADING + LABEL;
                    graphics.drawString(row.frames().get(f).label(), x, y - 5);
                    graphics.drawImage(image(row, row.frames().get(f).map(), top), x, y, width, height, null);
                }
            }
        });
        return new Figure(
                name,
                title,
                (caption + " Each map is " + Phrasing.length(widthM) + " by " + Phrasing.length(heightM)
                                + ", with north at the top.")
                        .strip(),
                png);
    }

    private static void legend(Graphics2D graphics, Row row, double low, double top, int baseline) {
        String high = Phrasing.amount(top) + " " + row.unit();
        int end = WIDTH - 130;
        graphics.drawString(high, end + 6, baseline);
        String from = Phrasing.amount(low);
        graphics.drawString(from, end - BAR - 6 - graphics.getFontMetrics().stringWidth(from), baseline);
        for (int i = 0; i < BAR; i++) {
            graphics.setColor(colour(row, (low + (top - low) * i / (BAR - 1)) / top));
            graphics.fillRect(end - BAR + i, baseline - 10, 1, 11);
        }
        graphics.setColor(FigureStyle.INK);
    }

    private static Color colour(Row row, double share) {
        ColourRamp ramp = !row.plan() ? ColourRamp.PLANTS : share < 0 ? ColourRamp.EARTH : ColourRamp.WATER;
        return ramp.at(Double.isNaN(share) ? ColourRamp.TOP + 1 : (int) Math.round(ColourRamp.TOP * Math.abs(share)));
    }

    private BufferedImage image(Row row, double[] map, double top) {
        BufferedImage image = new BufferedImage(grid.columns(), grid.rows(), BufferedImage.TYPE_INT_RGB);
        for (int cell = 0; cell < grid.cells(); cell++) {
            double share = grid.isInside(cell) ? CellValues.at(map, cell) / top : Double.NaN;
            image.setRGB(
                    cell % grid.columns(),
                    cell / grid.columns(),
                    colour(row, share).getRGB());
        }
        return image;
    }
}
