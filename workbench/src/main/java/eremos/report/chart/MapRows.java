package eremos.report.chart;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.indicators.BiomassMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A figure with rows of maps on one grid. All rows of biomass share one colour scale, and all rows of a plan another. */
public final class MapRows {
    private static final int GAP = 10;
    private static final int HEADING = 30;
    private static final int LABEL = 18;
    private static final int LARGEST_SIDE = 262;

    /** One map, with NaN where it has no value. */
    public record Frame(String label, double[] map) {}

    /** {@code ramp} colours the values above zero. */
    private record Row(String heading, String unit, ColourRamp ramp, List<Frame> frames) {}

    private final Grid grid;
    private final int width;
    private final List<Row> rows = new ArrayList<>();

    /** A figure as wide as the page. */
    public MapRows(Grid grid) {
        this(grid, 1100);
    }

    private MapRows(Grid grid, int width) {
        this.grid = grid;
        this.width = width;
    }

    /** A figure half as wide as the page, for maps of the same size as this one. */
    public static MapRows halfWidth(BiomassMap map) {
        return new MapRows(new Grid(map.columns(), map.rows(), map.cellWidth(), map.cellHeight(), false), 560);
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

    public Figure figure(String name, String title, String caption) {
        int columns = rows.stream().mapToInt(row -> row.frames().size()).max().orElse(1);
        int side = Math.min(LARGEST_SIDE, (width - GAP) / columns - GAP);
        double aspect = grid.columns() * grid.cellM() / (grid.rows() * grid.cellHeightM());
        int mapWidth = (int) Math.max(24, side * Math.min(1, aspect));
        int mapHeight = (int) Math.max(24, side / Math.max(1, aspect));
        int rowHeight = HEADING + LABEL + mapHeight + GAP;
        int barLeft = width - width / 4 - 20;
        byte[] png = FigureCanvas.paint(width, rows.size() * rowHeight, canvas -> {
            for (int r = 0; r < rows.size(); r++) {
                Row row = rows.get(r);
                ColourScale scale = scale(row.ramp());
                canvas.at(0, r * rowHeight).title(row.heading(), barLeft - 30);
                canvas.at(barLeft, r * rowHeight + 10).colourBar(scale, row.unit(), width / 7 - 10);
                for (int f = 0; f < row.frames().size(); f++) {
                    FigureCanvas corner = canvas.at(GAP + f * (side + GAP), r * rowHeight + HEADING + LABEL);
                    corner.text(row.frames().get(f).label(), 0, -5, FigureCanvas.LEFT, width);
                    corner.map(grid, row.frames().get(f).map(), scale, mapWidth, mapHeight);
                }
            }
        });
        String size = " Each map is " + FigureCanvas.size(grid) + ", with north at the top.";
        return new Figure(name, title, (caption + size).strip(), png);
    }

    private ColourScale scale(ColourRamp ramp) {
        DoubleStream values = rows.stream()
                .filter(row -> row.ramp() == ramp)
                .flatMap(row -> row.frames().stream())
                .flatMapToDouble(frame -> grid.inside().mapToDouble(cell -> CellValues.at(frame.map(), cell)));
        return ColourScale.fitting(ramp == ColourRamp.PLANTS ? ramp : ColourRamp.EARTH, ramp, values);
    }
}
