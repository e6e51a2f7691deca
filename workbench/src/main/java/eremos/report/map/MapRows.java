package eremos.report.map;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import eremos.land.indicators.BiomassMap;
import eremos.report.chart.ColourBar;
import eremos.report.chart.ColourRamp;
import eremos.report.chart.ColourScale;
import eremos.report.chart.Figure;
import eremos.report.chart.FigureCanvas;
import eremos.report.chart.FigureStyle;
import eremos.report.chart.FigureTable;
import eremos.report.chart.FigureText;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A figure with rows of maps of one place. All rows that have the same colours share one scale. */
public final class MapRows {
    private static final int EDGE = 10;
    private static final int GAP = 14;
    private static final int HEADING = 28;
    private static final int KEY = 40;
    private static final int WIDEST = 300;
    private static final int TALLEST = 330;

    /** One map, with NaN where it has no value. */
    public record Frame(String label, double[] map) {}

    /** A row with no heading goes on under the one before. */
    private record Row(String heading, String unit, ColourRamp ramp, List<Frame> frames) {}

    private final BaseMap base;
    private final int width;
    private final List<Row> rows = new ArrayList<>();
    private final Map<ColourRamp, ColourScale> scales = new EnumMap<>(ColourRamp.class);

    /** A figure as wide as the page. */
    public MapRows(BaseMap base) {
        this(base, 1100);
    }

    /** The width is in points. */
    public MapRows(BaseMap base, int width) {
        this.base = base;
        this.width = width;
    }

    /** A figure half as wide as the page, for maps of the same size as this one. */
    public static MapRows halfWidth(BiomassMap map) {
        return new MapRows(
                BaseMap.of(new Grid(map.columns(), map.rows(), map.cellWidth(), map.cellHeight(), false)), 560);
    }

    /** Adds a row of maps in t/km². */
    public MapRows biomass(String heading, List<Frame> frames) {
        rows.add(new Row(heading, "t/km²", ColourRamp.PLANTS, frames));
        return this;
    }

    /** Adds a row of maps that are blue above zero, and brown below it. */
    public MapRows plan(String heading, String unit, List<Frame> frames) {
        rows.add(new Row(heading, unit, ColourRamp.WATER, frames));
        return this;
    }

    /** Adds a row of maps whose scale has been chosen already. */
    public MapRows row(String heading, String unit, ColourScale scale, List<Frame> frames) {
        rows.add(new Row(heading, unit, scale.ramp(), frames));
        scales.put(scale.ramp(), scale);
        return this;
    }

    public Figure figure(String name, String title, String caption) {
        rows.forEach(row -> scales.computeIfAbsent(row.ramp(), this::fittedScale));
        Layout layout = new Layout();
        int height = IntStream.range(0, rows.size()).map(layout::height).sum();
        Grid grid = base.grid();
        String size = " Each map is " + Phrasing.length(grid.columns() * grid.cellM()) + " by "
                + Phrasing.length(grid.rows() * grid.cellHeightM()) + ".";
        return Figure.of(
                name, title, (caption + size).strip(), new Figure.Drawing(layout.used, height, layout::draw), table());
    }

    private ColourScale fittedScale(ColourRamp ramp) {
        DoubleStream values = rows.stream()
                .filter(row -> row.ramp() == ramp)
                .flatMap(row -> row.frames().stream())
                .flatMapToDouble(frame -> base.grid().inside().mapToDouble(cell -> CellValues.at(frame.map(), cell)));
        return ColourScale.linear(ramp, values.toArray());
    }

    private FigureTable table() {
        MapTable table = new MapTable(base);
        boolean several = rows.stream().filter(row -> !row.heading().isEmpty()).count() > 1;
        String heading = "";
        for (Row row : rows) {
            heading = row.heading().isEmpty() ? heading : row.heading();
            for (Frame frame : row.frames()) {
                table.add((several ? heading + ": " : "") + frame.label().replace("\n", "; "), row.unit(), frame.map());
            }
        }
        return table.table();
    }

    /** Where the parts of the figure lie. */
    private final class Layout {
        private final int left;
        private final int pitch;
        private final MapFrame frame;

        /** The width that the maps and their keys take up. */
        private final int used;

        Layout() {
            int columns =
                    rows.stream().mapToInt(row -> row.frames().size()).max().orElse(1);
            int margin = base.frameWithin((double) width / columns, TALLEST).leftMargin(FigureStyle.SMALL);
            int side = Math.max(40, Math.min(WIDEST, (width - EDGE - margin) / columns - GAP));
            frame = base.frameWithin(side, Math.min(TALLEST, 1.5 * side));
            left = EDGE + frame.leftMargin(FigureStyle.SMALL);
            pitch = Math.max(frame.width(), Math.min(side, 150)) + GAP;
            used = Math.max(560, left + columns * pitch);
        }

        private List<String> label(Frame map) {
            return map.label()
                    .lines()
                    .flatMap(line -> FigureText.lines(line, FigureStyle.TEXT, pitch - 6).stream())
                    .toList();
        }

        /** From the top of a row to its maps. */
        private int above(Row row) {
            int lines = row.frames().stream()
                    .mapToInt(map -> label(map).size())
                    .max()
                    .orElse(1);
            return (row.heading().isEmpty() ? 0 : HEADING) + 14 * lines + 6;
        }

        /** Whether a row is the last of those that stand together with one colour bar. */
        private boolean hasKey(int row) {
            return row == rows.size() - 1
                    || rows.get(row + 1).ramp() != rows.get(row).ramp();
        }

        int height(int row) {
            return above(rows.get(row)) + frame.height() + (hasKey(row) ? MapFrame.BELOW + KEY : 8);
        }

        void draw(FigureCanvas canvas) {
            int top = 0;
            for (int index = 0; index < rows.size(); index++) {
                Row row = rows.get(index);
                ColourScale scale = Objects.requireNonNull(scales.get(row.ramp()));
                canvas.at(0, top).title(row.heading(), used);
                FigureCanvas first = canvas.at(left, top + above(row));
                for (int column = 0; column < row.frames().size(); column++) {
                    FigureCanvas corner = first.at(column * pitch, 0);
                    List<String> label = label(row.frames().get(column));
                    corner.lines(label, 0, 8 - 14 * label.size(), FigureCanvas.LEFT);
                    frame.draw(corner, scale, row.frames().get(column).map());
                    frame.drawCoordinates(
                            corner.styled(FigureStyle.SMALL, FigureStyle.INK), column == 0, hasKey(index));
                }
                if (hasKey(index)) {
                    FigureCanvas key = first.at(0, frame.height() + MapFrame.BELOW + 7);
                    double end = new ColourBar(scale, 220).draw(key, row.unit());
                    if (index == rows.size() - 1) {
                        frame.drawKey(key.at(Math.max(end + 20, used - GAP - left - frame.keyWidth(key)), 5));
                    }
                }
                top += height(index);
            }
        }
    }
}
