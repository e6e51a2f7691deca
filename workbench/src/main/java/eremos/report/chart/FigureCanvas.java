package eremos.report.chart;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Draws the text and shapes of the figures that are not XY charts. Text that is wider than its {@code room} is cut short. */
record FigureCanvas(Graphics2D graphics) {
    /** Values of {@code anchor}: the share of a text's width that lies left of x. */
    static final double LEFT = 0;

    static final double CENTRE = 0.5;
    static final double RIGHT = 1;

    /** Paints a picture whose size is in points, and returns it as PNG. */
    static byte[] paint(int width, int height, Consumer<FigureCanvas> painter) {
        return FigureStyle.paint(width, height, graphics -> {
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            painter.accept(new FigureCanvas(graphics));
        });
    }

    /** A view of the same picture with its origin at a point. */
    FigureCanvas at(double x, double y) {
        Graphics2D moved = (Graphics2D) graphics.create();
        moved.translate(x, y);
        return new FigureCanvas(moved);
    }

    /** A view of the same picture whose text has another font and colour. */
    FigureCanvas styled(Font font, Color colour) {
        FigureCanvas styled = at(0, 0);
        styled.graphics.setFont(font);
        styled.graphics.setColor(colour);
        return styled;
    }

    void fill(Shape shape, Color colour) {
        styled(FigureStyle.TEXT, colour).graphics.fill(shape);
    }

    void draw(Shape shape, Color colour, double thickness) {
        Stroke stroke = new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);
        fill(stroke.createStrokedShape(shape), colour);
    }

    void title(String title, double room) {
        styled(FigureStyle.HEADING, FigureStyle.INK).text(title, 10, 20, LEFT, room - 20);
    }

    void text(String text, double x, double baseline, double anchor, double room) {
        String shown = text;
        for (int length = Math.min(text.length(), 200); length > 0 && width(shown) > room; length--) {
            shown = text.substring(0, length - 1) + "…";
        }
        graphics.drawString(shown, (float) (x - anchor * width(shown)), (float) baseline);
    }

    /** Text that ends at x, broken over two lines if it does not fit on one. */
    void rowLabel(String text, double x, double middle, double room) {
        int cut = text.length();
        while (cut > 0 && width(text.substring(0, cut)) > room) {
            cut = Math.max(text.lastIndexOf(' ', cut - 1), text.lastIndexOf('.', cut - 1));
        }
        if (cut <= 0 || cut == text.length()) {
            text(text, x, middle + 4, RIGHT, room);
        } else {
            text(text.substring(0, cut), x, middle - 3, RIGHT, room);
            text(text.substring(cut).strip(), x, middle + 11, RIGHT, room);
        }
    }

    private double width(String text) {
        return graphics.getFontMetrics().getStringBounds(text, graphics).getWidth();
    }

    /** Fills a box at the origin with equal rectangles, whose colours are given row by row. */
    void raster(int columns, int rows, IntFunction<Color> colours, double width, double height) {
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
        for (int cell = 0; cell < columns * rows; cell++) {
            image.setRGB(cell % columns, cell / columns, colours.apply(cell).getRGB());
        }
        graphics.drawImage(image, 0, 0, (int) Math.round(width), (int) Math.round(height), null);
    }

    /** Draws a map at the origin. Cells outside the landscape are grey. */
    void map(Grid grid, double[] values, ColourScale scale, double width, double height) {
        IntFunction<Color> colours = cell -> scale.at(grid.isInside(cell) ? CellValues.at(values, cell) : Double.NaN);
        raster(grid.columns(), grid.rows(), colours, width, height);
    }

    /** Draws a colour bar at the origin, with the value of each end beside it. */
    void colourBar(ColourScale scale, String unit, int width) {
        double step = (scale.high() - scale.low()) / (width - 1);
        raster(width, 1, i -> scale.at(scale.low() + i * step), width, 11);
        text(Phrasing.amount(scale.low()), -6, 10, RIGHT, 100);
        text(Phrasing.amount(scale.high()) + " " + unit, width + 6, 10, LEFT, 200);
    }

    /** The lengths of a map's sides, in words. */
    static String size(Grid grid) {
        return Phrasing.length(grid.columns() * grid.cellM()) + " by "
                + Phrasing.length(grid.rows() * grid.cellHeightM());
    }
}
