package eremos.report.chart;

import eremos.common.text.Numbers;
import eremos.study.statistics.Estimate;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.List;

/** Estimates on a grid of two quantities, in panels that share one colour scale. Each cell gives its interval. */
public final class HeatMap {
    private static final int LEFT = 84;
    private static final int TOP = 52;
    private static final int GAP = 22;
    private static final int CELL_HEIGHT = 34;
    private static final int BELOW = 76;
    private static final int CORNER = 11;

    /** A quantity's name, and the labels of its columns or rows. */
    public record Axis(String name, List<String> labels) {}

    /** An estimate, and whether it leaves out runs whose land was bare. */
    public record Cell(Estimate estimate, boolean bare) {
        public boolean isAllBare() {
            return bare && !estimate.isKnown();
        }
    }

    /** Cells by column and then row. Row 0 is drawn at the bottom. */
    public record Panel(String title, Cell[][] cells) {}

    private final Axis across;
    private final Axis up;
    private final List<Panel> panels;
    private final DivergingScale shades;
    private final int cellWidth;

    public HeatMap(Axis across, Axis up, List<Panel> panels) {
        this.across = across;
        this.up = up;
        this.panels = panels;
        List<Estimate> all = panels.stream()
                .flatMap(panel -> Arrays.stream(panel.cells()))
                .flatMap(Arrays::stream)
                .map(Cell::estimate)
                .toList();
        shades = DivergingScale.around(all.stream().mapToDouble(Estimate::value));
        int letters = Math.max(
                all.stream().mapToInt(cell -> interval(cell).length()).max().orElse(0),
                across.labels().stream().mapToInt(String::length).max().orElse(0));
        cellWidth = Math.max(300 / across.labels().size(), Math.min(96, Math.max(48, 6 * letters + 4)));
    }

    public Figure figure(String name, String title, String unit, String caption) {
        int panelWidth = cellWidth * across.labels().size();
        int panelHeight = CELL_HEIGHT * up.labels().size();
        int columns = Math.max(1, Math.min(panels.size(), 1100 / (panelWidth + GAP)));
        int rows = (panels.size() + columns - 1) / columns;
        int width = Math.max(560, LEFT + columns * (panelWidth + GAP));
        int bottom = TOP + rows * (panelHeight + BELOW);
        return new Figure(name, title, caption, FigureStyle.paint(width, bottom + 24, graphics -> {
            TextPainter.title(graphics, title, width);
            for (int i = 0; i < panels.size(); i++) {
                Graphics2D own = (Graphics2D) graphics.create();
                own.translate(
                        LEFT + i % columns * (panelWidth + GAP),
                        TOP + Math.floorDiv(i, columns) * (panelHeight + BELOW));
                panel(own, panels.get(i), i % columns == 0);
                own.dispose();
            }
            shades.bar(graphics, unit, LEFT, bottom - 22, 220);
        }));
    }

    private void panel(Graphics2D graphics, Panel panel, boolean first) {
        int width = cellWidth * across.labels().size();
        int height = CELL_HEIGHT * up.labels().size();
        TextPainter.text(graphics, panel.title(), 0, -8, 0, width);
        TextPainter.text(graphics, across.name(), width / 2.0, height + 35, 0.5, width);
        for (int column = 0; column < across.labels().size(); column++) {
            TextPainter.text(
                    graphics, across.labels().get(column), (column + 0.5) * cellWidth, height + 16, 0.5, cellWidth);
        }
        for (int row = 0; first && row < up.labels().size(); row++) {
            TextPainter.label(graphics, up.labels().get(row), -6, height - (row + 0.5) * CELL_HEIGHT, LEFT - 28);
        }
        if (first) {
            TextPainter.upright(graphics, up.name(), 20 - LEFT, height / 2.0, height + 70);
        }
        for (int column = 0; column < across.labels().size(); column++) {
            for (int row = 0; row < up.labels().size(); row++) {
                cell(graphics, panel.cells()[column][row], column * cellWidth, height - (row + 1) * CELL_HEIGHT);
            }
        }
    }

    private void cell(Graphics2D graphics, Cell drawn, int x, int y) {
        Estimate cell = drawn.estimate();
        graphics.setColor(drawn.isAllBare() ? Color.BLACK : shades.at(cell.value()));
        graphics.fillRect(x, y, cellWidth - 1, CELL_HEIGHT - 1);
        if (drawn.isAllBare()) {
            graphics.setColor(Color.WHITE);
            graphics.setFont(FigureStyle.TEXT);
            TextPainter.text(graphics, "bare", x + cellWidth / 2.0, y + 21, 0.5, cellWidth);
        } else if (drawn.bare) {
            graphics.setColor(Color.BLACK);
            graphics.fillPolygon(new int[] {x, x + CORNER, x}, new int[] {y, y, y + CORNER}, 3);
        }
        if (cell.isKnown()) {
            graphics.setColor(shades.inkOn(cell.value()));
            graphics.setFont(FigureStyle.TEXT.deriveFont(Font.BOLD));
            TextPainter.text(graphics, number(cell.value()), x + cellWidth / 2.0, y + 15, 0.5, cellWidth);
            graphics.setFont(TextPainter.SMALL);
            TextPainter.text(graphics, interval(cell), x + cellWidth / 2.0, y + 27, 0.5, cellWidth);
        }
    }

    private String interval(Estimate cell) {
        return Double.isNaN(cell.low())
                ? ""
                : number(cell.low()) + (cell.low() < 0 ? " to " : "–") + number(cell.high());
    }

    private String number(double value) {
        return shades.high() >= 20 ? Numbers.grouped(value) : Numbers.rounded(value, 2);
    }
}
