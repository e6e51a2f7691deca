package eremos.report.chart;

import static eremos.report.chart.FigureCanvas.CENTRE;

import eremos.common.text.Numbers;
import eremos.formats.table.CsvRow;
import eremos.study.statistics.Estimate;
import java.awt.Color;
import java.awt.Font;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.ToIntFunction;

/** A figure of estimates on a grid of two quantities, in panels that share one colour scale. Each cell gives its interval. */
public final class HeatMap {
    private static final int TOP = 38;
    private static final int LINE = 14;
    private static final int GAP = 22;
    private static final int CELL_HEIGHT = 34;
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
    private final int cellHeight;
    private final int margin;

    public HeatMap(Axis xAxis, Axis yAxis, List<Panel> panels) {
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        this.panels = panels;
        List<Estimate> all = panels.stream()
                .flatMap(panel -> panel.cells().stream())
                .map(Cell::estimate)
                .toList();
        scale = ColourScale.linear(
                ColourRamp.EARTH, all.stream().mapToDouble(Estimate::value).toArray());
        double widest = Math.max(
                FigureText.widest(all.stream().map(this::interval).toList(), SMALL),
                FigureText.widest(
                        all.stream()
                                .filter(Estimate::isKnown)
                                .map(cell -> number(cell.value()))
                                .toList(),
                        BOLD));
        widest = Math.max(widest, widestLine(xAxis));
        cellWidth = Math.max(300 / xAxis.labels().size(), Math.max(48, (int) widest + 9));
        cellHeight = Math.max(CELL_HEIGHT, LINE * mostLines(yAxis) + 4);
        margin = Math.max(84, 36 + (int) widestLine(yAxis));
    }

    private static List<String> lines(String label) {
        return FigureText.lines(label, FigureStyle.TEXT, 110);
    }

    private static double widestLine(Axis axis) {
        return FigureText.widest(
                axis.labels().stream().flatMap(label -> lines(label).stream()).toList(), FigureStyle.TEXT);
    }

    private static int mostLines(Axis axis) {
        return axis.labels().stream()
                .mapToInt(label -> lines(label).size())
                .max()
                .orElse(1);
    }

    public Figure figure(String name, String title, String unit, String caption) {
        int panelWidth = cellWidth * xAxis.labels().size();
        int panelHeight = cellHeight * yAxis.labels().size();
        ToIntFunction<String> height = text ->
                LINE * FigureText.lines(text, FigureStyle.TEXT, panelWidth).size();
        int above = panels.stream().map(Panel::title).mapToInt(height).max().orElse(LINE);
        int pitch = above + panelHeight + LINE * mostLines(xAxis) + height.applyAsInt(xAxis.name()) + 30;
        int columns = Math.max(1, Math.min(panels.size(), 1100 / (panelWidth + GAP)));
        int rows = (panels.size() + columns - 1) / columns;
        int width = Math.max(560, margin + columns * (panelWidth + GAP));
        int bottom = TOP + rows * pitch + 22;
        Figure.Drawing drawing = new Figure.Drawing(width, bottom, canvas -> {
            canvas.title(title, width);
            for (int i = 0; i < panels.size(); i++) {
                int x = margin + i % columns * (panelWidth + GAP);
                int y = TOP + above + i / columns * pitch;
                panel(canvas.at(x, y), panels.get(i), panelWidth, panelHeight);
                if (i % columns == 0) {
                    yAxis(canvas.at(x, y), panelHeight);
                }
            }
            new ColourBar(scale, 220).draw(canvas.at(margin, bottom - 33), unit);
        });
        return Figure.of(name, title, caption, drawing, table(unit));
    }

    private FigureTable table(String unit) {
        FigureTable table = new FigureTable(List.of(
                "panel", xAxis.name(), yAxis.name(), unit.isEmpty() ? "value" : unit, "low", "high", "has_bare_runs"));
        int rows = yAxis.labels().size();
        for (Panel panel : panels) {
            for (int i = 0; i < panel.cells().size(); i++) {
                Cell cell = panel.cells().get(i);
                table.add(new CsvRow()
                        .texts(
                                panel.title(),
                                xAxis.labels().get(i / rows),
                                yAxis.labels().get(i % rows))
                        .numbers(cell.estimate().toArray())
                        .text(Boolean.toString(cell.bare())));
            }
        }
        return table;
    }

    private void yAxis(FigureCanvas canvas, int height) {
        for (int row = 0; row < yAxis.labels().size(); row++) {
            canvas.rowLabel(lines(yAxis.labels().get(row)), -6, height - (row + 0.5) * cellHeight);
        }
        canvas.at(20 - margin, height / 2.0).upwardText(yAxis.name(), height + 40);
    }

    private void panel(FigureCanvas canvas, Panel panel, int width, int height) {
        canvas.textAbove(panel.title(), 0, -8, FigureCanvas.LEFT, width);
        List<String> name = FigureText.lines(xAxis.name(), FigureStyle.TEXT, width);
        canvas.lines(name, width / 2.0, height + 21 + LINE * mostLines(xAxis), CENTRE);
        for (int column = 0; column < xAxis.labels().size(); column++) {
            canvas.lines(lines(xAxis.labels().get(column)), (column + 0.5) * cellWidth, height + 16, CENTRE);
            for (int row = 0; row < yAxis.labels().size(); row++) {
                cell(
                        canvas.at(column * cellWidth, height - (row + 1) * cellHeight),
                        panel.cells().get(column * yAxis.labels().size() + row));
            }
        }
    }

    private void cell(FigureCanvas canvas, Cell cell) {
        double value = cell.estimate().value();
        double middle = cellWidth / 2.0;
        canvas.fill(new Rectangle(cellWidth - 1, cellHeight - 1), cell.isAllBare() ? Color.BLACK : scale.at(value));
        if (cell.isAllBare()) {
            canvas.styled(FigureStyle.TEXT, Color.WHITE).text("bare", middle, cellHeight / 2.0 + 4, CENTRE);
        } else if (cell.bare()) {
            canvas.fill(new Polygon(new int[] {0, CORNER, 0}, new int[] {0, 0, CORNER}, 3), Color.BLACK);
        }
        if (cell.estimate().isKnown()) {
            canvas.styled(BOLD, scale.textOn(value)).text(number(value), middle, cellHeight / 2.0 - 2, CENTRE);
            canvas.styled(SMALL, scale.textOn(value))
                    .text(interval(cell.estimate()), middle, cellHeight / 2.0 + 10, CENTRE);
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
