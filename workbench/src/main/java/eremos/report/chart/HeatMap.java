package eremos.report.chart;

import static eremos.report.chart.FigureCanvas.CENTRE;

import eremos.common.text.Numbers;
import eremos.study.statistics.Estimate;
import java.awt.Color;
import java.awt.Font;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.util.List;

/** A figure of estimates on a grid of two quantities, in panels that share one colour scale. Each cell gives its interval. */
public final class HeatMap {
    private static final int MARGIN = 84;
    private static final int TOP = 52;
    private static final int GAP = 22;
    private static final int CELL_HEIGHT = 34;
    private static final int BELOW = 76;
    private static final int CORNER = 11;
    private static final Font BOLD = FigureStyle.TEXT.deriveFont(Font.BOLD);
    private static final Font SMALL = FigureStyle.TEXT.deriveFont(9.5f);

    /** A quantity's name, and the labels of its columns or rows. */
    public record Axis(String name, List<String> labels) {}

    /** An estimate, and whether it leaves out runs whose land was bare. */
    public record Cell(Estimate estimate, boolean bare) {
        public boolean isAllBare() {
            return bare && !estimate.isKnown();
        }
    }

    /** The cells are listed column by column, each from the bottom up. */
    public record Panel(String title, List<Cell> cells) {}

    private final Axis xAxis;
    private final Axis yAxis;
    private final List<Panel> panels;
    private final ColourScale scale;
    private final int cellWidth;

    public HeatMap(Axis xAxis, Axis yAxis, List<Panel> panels) {
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        this.panels = panels;
        List<Estimate> all = panels.stream()
                .flatMap(panel -> panel.cells().stream())
                .map(Cell::estimate)
                .toList();
        scale = ColourScale.rounded(all.stream().mapToDouble(Estimate::value));
        int letters = Math.max(
                all.stream().mapToInt(cell -> interval(cell).length()).max().orElse(0),
                xAxis.labels().stream().mapToInt(String::length).max().orElse(0));
        cellWidth = Math.max(300 / xAxis.labels().size(), Math.min(96, Math.max(48, 6 * letters + 4)));
    }

    public Figure figure(String name, String title, String unit, String caption) {
        int panelWidth = cellWidth * xAxis.labels().size();
        int panelHeight = CELL_HEIGHT * yAxis.labels().size();
        int columns = Math.max(1, Math.min(panels.size(), 1100 / (panelWidth + GAP)));
        int rows = (panels.size() + columns - 1) / columns;
        int width = Math.max(560, MARGIN + columns * (panelWidth + GAP));
        int bottom = TOP + rows * (panelHeight + BELOW);
        byte[] png = FigureCanvas.paint(width, bottom, canvas -> {
            canvas.title(title, width);
            for (int i = 0; i < panels.size(); i++) {
                int x = MARGIN + i % columns * (panelWidth + GAP);
                int y = TOP + i / columns * (panelHeight + BELOW);
                panel(canvas.at(x, y), panels.get(i), panelWidth, panelHeight);
                if (i % columns == 0) {
                    yAxis(canvas.at(x, y), panelHeight);
                }
            }
            canvas.at(MARGIN, bottom - 24).colourBar(scale, unit, 220);
        });
        return new Figure(name, title, caption, png);
    }

    private void yAxis(FigureCanvas canvas, int height) {
        for (int row = 0; row < yAxis.labels().size(); row++) {
            canvas.rowLabel(yAxis.labels().get(row), -6, height - (row + 0.5) * CELL_HEIGHT, MARGIN - 28);
        }
        FigureCanvas turned = canvas.at(20 - MARGIN, height / 2.0);
        turned.graphics().rotate(-Math.PI / 2);
        turned.text(yAxis.name(), 0, 0, CENTRE, height + 70);
    }

    private void panel(FigureCanvas canvas, Panel panel, int width, int height) {
        canvas.text(panel.title(), 0, -8, FigureCanvas.LEFT, width);
        canvas.text(xAxis.name(), width / 2.0, height + 35, CENTRE, width);
        for (int column = 0; column < xAxis.labels().size(); column++) {
            canvas.text(xAxis.labels().get(column), (column + 0.5) * cellWidth, height + 16, CENTRE, cellWidth);
            for (int row = 0; row < yAxis.labels().size(); row++) {
                cell(
                        canvas.at(column * cellWidth, height - (row + 1) * CELL_HEIGHT),
                        panel.cells().get(column * yAxis.labels().size() + row));
            }
        }
    }

    private void cell(FigureCanvas canvas, Cell cell) {
        double value = cell.estimate().value();
        double middle = cellWidth / 2.0;
        canvas.fill(new Rectangle(cellWidth - 1, CELL_HEIGHT - 1), cell.isAllBare() ? Color.BLACK : scale.at(value));
        if (cell.isAllBare()) {
            canvas.styled(FigureStyle.TEXT, Color.WHITE).text("bare", middle, 21, CENTRE, cellWidth);
        } else if (cell.bare()) {
            canvas.fill(new Polygon(new int[] {0, CORNER, 0}, new int[] {0, 0, CORNER}, 3), Color.BLACK);
        }
        if (cell.estimate().isKnown()) {
            canvas.styled(BOLD, scale.textOn(value)).text(number(value), middle, 15, CENTRE, cellWidth);
            canvas.styled(SMALL, scale.textOn(value)).text(interval(cell.estimate()), middle, 27, CENTRE, cellWidth);
        }
    }

    private String interval(Estimate cell) {
        return Double.isNaN(cell.low())
                ? ""
                : number(cell.low()) + (cell.low() < 0 ? " to " : "–") + number(cell.high());
    }

    private String number(double value) {
        return scale.high() >= 20 ? Numbers.grouped(value) : Numbers.rounded(value, 2);
    }
}
