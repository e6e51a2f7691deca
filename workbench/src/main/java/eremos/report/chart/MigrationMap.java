package eremos.report.chart;

import static eremos.report.chart.FigureCanvas.CENTRE;

import eremos.agents.people.Move;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A figure with maps of the landscape side by side, and arrows for people's moves on the first. */
public final class MigrationMap {
    private static final int MOST_ARROWS = 40;
    private static final int TOP = 66;
    private static final int GAP = 26;
    private static final int NARROWEST = 176;
    private static final double THICKEST = 4;
    private static final Color ARROW = new Color(0x2B, 0x2B, 0x2B, 130);

    /** A grid of at most this many columns is a transect, whose moves are drawn from row to row beside it. */
    private static final int TRANSECT = 4;

    /** One map, with a value for each cell. */
    public record Panel(String title, String subtitle, String unit, double[] values) {}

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
        double most = arrows.isEmpty() ? 0 : arrows.get(0).getValue();
        String note =
                (arrows.isEmpty() ? "Nobody moved." : "Thickest arrow: " + Phrasing.amount(most) + " people a run.")
                        + " Each map is " + FigureCanvas.size(grid) + ", north at the top.";
        return new Figure(name, title, caption, FigureCanvas.paint(width, bottom + 60, canvas -> {
            canvas.title(title, width);
            double left = GAP + (pitch - GAP - cellWidth * grid.columns()) / 2;
            for (int i = 0; i < panels.size(); i++) {
                panel(canvas.at(left + i * pitch, TOP), panels.get(i), pitch - 8);
            }
            arrows.forEach(arrow -> draw(canvas.at(left, TOP), arrow.getKey(), arrow.getValue() / most));
            canvas.text(note, 10, bottom + 50, FigureCanvas.LEFT, width - 20);
        }));
    }

    private void panel(FigureCanvas canvas, Panel panel, int room) {
        ColourScale scale = ColourScale.rounded(Arrays.stream(panel.values()));
        double width = cellWidth * grid.columns();
        double height = cellHeight * grid.rows();
        canvas.text(panel.title(), width / 2, -22, CENTRE, room);
        canvas.text(panel.subtitle(), width / 2, -8, CENTRE, room);
        canvas.map(grid, panel.values(), scale, width, height);
        canvas.draw(new Rectangle2D.Double(0, 0, width, height), LineChart.GREY, 0.5);
        canvas.at(width / 2 - 60, height + 12).colourBar(scale, panel.unit(), 80);
    }

    /** An arrow bends to its own left, so that moves in opposite directions keep apart. */
    private void draw(FigureCanvas canvas, Arrow arrow, double share) {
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
        canvas.draw(new QuadCurve2D.Double(x, y, bendX, bendY, toX - dx, toY - dy), ARROW, thickness);
        Path2D tip = new Path2D.Double();
        tip.moveTo(toX, toY);
        tip.lineTo(toX - dx - 0.45 * dy, toY - dy + 0.45 * dx);
        tip.lineTo(toX - dx + 0.45 * dy, toY - dy - 0.45 * dx);
        canvas.fill(tip, ARROW);
    }
}
