package eremos.report.chart;

import eremos.agents.people.Move;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Maps of the landscape side by side, with arrows for people's moves on the first. */
public final class MigrationMap {
    private static final int MOST_ARROWS = 40;
    private static final int TOP = 66;
    private static final int GAP = 26;
    private static final int NARROWEST = 176;
    private static final double THICKEST = 4;

    /** A grid of at most this many columns is a transect, whose moves are drawn from row to row beside it. */
    private static final int TRANSECT = 4;

    /** A value for each cell. */
    public record Panel(String title, String unit, double[] values) {}

    /** Between two points, measured in cells from the north-west corner. */
    private record Arrow(double x, double y, double toX, double toY) {}

    private final Grid grid;
    private final List<Panel> panels;
    private final List<Map.Entry<Arrow, Double>> arrows;
    private final boolean transect;
    private final double cellWidth;
    private final double cellHeight;

    public MigrationMap(Grid grid, List<Move> moves, List<Panel> panels) {
        this.grid = grid;
        this.panels = panels;
        transect = grid.columns() <= TRANSECT && grid.rows() > 2 * grid.columns();
        double perMetre =
                (transect ? 400 : 330) / Math.max(grid.columns() * grid.cellM(), grid.rows() * grid.cellHeightM());
        cellWidth = Math.max(16.0 / grid.columns(), perMetre * grid.cellM());
        cellHeight = Math.max(16.0 / grid.rows(), perMetre * grid.cellHeightM());
        Map<Arrow, Double> sums = new LinkedHashMap<>();
        moves.stream()
                .filter(move -> move.from() >= 0 && move.to() >= 0)
                .forEach(move -> sums.merge(arrow(move), move.people(), Double::sum));
        arrows = sums.entrySet().stream()
                .filter(arrow ->
                        !transect || arrow.getKey().y() != arrow.getKey().toY())
                .sorted(Map.Entry.<Arrow, Double>comparingByValue().reversed())
                .limit(MOST_ARROWS)
                .toList();
    }

    private Arrow arrow(Move move) {
        int from = move.from() / grid.columns();
        int to = move.to() / grid.columns();
        double side = to > from ? grid.columns() : 0;
        return transect
                ? new Arrow(side, from + 0.5, side, to + 0.5)
                : new Arrow(move.from() % grid.columns() + 0.5, from + 0.5, move.to() % grid.columns() + 0.5, to + 0.5);
    }

    public Figure figure(String name, String title, String caption) {
        int pitch = (int) Math.max(transect ? NARROWEST + 30 : NARROWEST, cellWidth * grid.columns()) + GAP;
        int bottom = TOP + (int) (cellHeight * grid.rows());
        int width = Math.max(560, GAP + pitch * panels.size());
        return new Figure(name, title, caption, FigureStyle.paint(width, bottom + 84, graphics -> {
            TextPainter.title(graphics, title, width);
            for (int i = 0; i < panels.size(); i++) {
                Graphics2D own = (Graphics2D) graphics.create();
                own.translate(GAP + i * pitch + (pitch - GAP - cellWidth * grid.columns()) / 2, TOP);
                panel(own, panels.get(i), pitch - 8);
                if (i == 0) {
                    arrows.forEach(arrow -> arrow(
                            own,
                            arrow.getKey(),
                            arrow.getValue() / arrows.get(0).getValue()));
                }
                own.dispose();
            }
            String key = arrows.isEmpty()
                    ? "Nobody moved."
                    : "Thickest arrow: " + Phrasing.amount(arrows.get(0).getValue()) + " people a run.";
            TextPainter.text(
                    graphics,
                    key + " Each map is " + Phrasing.length(grid.columns() * grid.cellM()) + " by "
                            + Phrasing.length(grid.rows() * grid.cellHeightM()) + ", north at the top.",
                    10,
                    bottom + 74,
                    0,
                    width - 20);
        }));
    }

    private void panel(Graphics2D graphics, Panel panel, int room) {
        DivergingScale shades = DivergingScale.around(Arrays.stream(panel.values()));
        double middle = cellWidth * grid.columns() / 2;
        String[] lines = panel.title().split("\n", 2);
        for (int i = 0; i < lines.length; i++) {
            TextPainter.text(graphics, lines[i], middle, 14 * i - 22, 0.5, room);
        }
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        for (int cell = 0; cell < grid.cells(); cell++) {
            graphics.setColor(shades.at(grid.isInside(cell) ? panel.values()[cell] : Double.NaN));
            graphics.fill(new Rectangle2D.Double(
                    cell % grid.columns() * cellWidth,
                    Math.floorDiv(cell, grid.columns()) * cellHeight,
                    cellWidth,
                    cellHeight));
        }
        graphics.setColor(LineChart.GREY);
        graphics.setStroke(new BasicStroke(0.5f));
        graphics.draw(new Rectangle2D.Double(0, 0, 2 * middle, cellHeight * grid.rows()));
        shades.bar(graphics, panel.unit(), middle - 75, cellHeight * grid.rows() + 12, 150);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    /** It bows to its own left, so that moves in opposite directions keep apart. */
    private void arrow(Graphics2D graphics, Arrow arrow, double share) {
        double x = arrow.x() * cellWidth;
        double y = arrow.y() * cellHeight;
        double toX = arrow.toX() * cellWidth;
        double toY = arrow.toY() * cellHeight;
        double bow = transect ? Math.min(1.3, 170 / Math.abs(toY - y)) : 0.25;
        double bendX = (x + toX) / 2 + bow * (toY - y);
        double bendY = (y + toY) / 2 - bow * (toX - x);
        double thickness = Math.max(0.35, THICKEST * share);
        double head = 3.5 + 1.5 * thickness;
        double length = Math.hypot(toX - bendX, toY - bendY);
        double dx = (toX - bendX) / length * head;
        double dy = (toY - bendY) / length * head;
        graphics.setColor(new Color(0x2B, 0x2B, 0x2B, 130));
        graphics.setStroke(new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        graphics.draw(new QuadCurve2D.Double(x, y, bendX, bendY, toX - dx, toY - dy));
        Path2D tip = new Path2D.Double();
        tip.moveTo(toX, toY);
        tip.lineTo(toX - dx - 0.45 * dy, toY - dy + 0.45 * dx);
        tip.lineTo(toX - dx + 0.45 * dy, toY - dy - 0.45 * dx);
        graphics.fill(tip);
    }
}
