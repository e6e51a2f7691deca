package eremos.formats.boundary;

import eremos.common.grid.Grid;
import eremos.formats.raster.Georeference;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Shapes laid on a grid. A cell belongs to the shape that holds its centre, as with gdal_rasterize. A shape that holds no
 * centre gets the nearest cell that another can spare. Coordinates here count cells east and south of the north-west corner.
 */
public final class ShapesOnGrid {
    public static final int NONE = -1;

    /** How many cells away a small shape looks for one. A city's many districts may all lie in one cell. */
    private static final int FARTHEST_CELLS = 8;

    /** Outlines keep the detail that a picture of this many pixels across would show. */
    private static final int DRAWN_PIXELS = 1500;

    private final Grid grid;
    private final List<Geometry> shapes;
    private final List<IndexedPointInAreaLocator> locators;
    private final STRtree index = new STRtree();
    private final int[] shapeOfCell;
    private final int[] counts;

    /** The shapes must be in the grid's coordinate system. Cells outside the grid's landscape go to no shape. */
    public ShapesOnGrid(List<Geometry> placed, Georeference place, Grid grid) {
        this.grid = grid;
        AffineTransformation toCells = new AffineTransformation(
                1 / place.dx(), 0, -place.west() / place.dx(), 0, -1 / place.dy(), place.north() / place.dy());
        shapes = placed.stream().map(toCells::transform).toList();
        locators = shapes.stream().map(IndexedPointInAreaLocator::new).toList();
        IntStream.range(0, shapes.size())
                .forEach(shape -> index.insert(shapes.get(shape).getEnvelopeInternal(), shape));
        shapeOfCell = new int[grid.cells()];
        counts = new int[shapes.size()];
        Arrays.fill(shapeOfCell, NONE);
        grid.inside().forEach(cell -> give(cell, shapeAt(centre(cell))));
        IntStream.range(0, shapes.size())
                .filter(shape -> counts[shape] == 0 && shareOnGrid(shape) > 0)
                .forEach(this::giveNearestCell);
    }

    private Coordinate centre(int cell) {
        return new Coordinate(cell % grid.columns() + 0.5, Math.floorDiv(cell, grid.columns()) + 0.5);
    }

    private void give(int cell, int shape) {
        if (shapeOfCell[cell] != NONE) {
            counts[shapeOfCell[cell]]--;
        }
        shapeOfCell[cell] = shape;
        if (shape != NONE) {
            counts[shape]++;
        }
    }

    private void giveNearestCell(int shape) {
        Coordinate middle = shapes.get(shape).getInteriorPoint().getCoordinate();
        // A large shape has no cell only if it lies outside the landscape.
        int reach = area(shape) < 4 ? FARTHEST_CELLS : 1;
        int side = 2 * reach + 1;
        IntStream.range(0, side * side)
                .map(i -> cellAt((int) middle.y + i / side - reach, (int) middle.x + i % side - reach))
                .filter(cell -> cell >= 0 && (shapeOfCell[cell] == NONE || counts[shapeOfCell[cell]] > 1))
                .boxed()
                .min(Comparator.comparingDouble(cell -> centre(cell).distance(middle)))
                .ifPresent(cell -> give(cell, shape));
    }

    private int cellAt(int row, int column) {
        return row < 0 || row >= grid.rows() || column < 0 || column >= grid.columns() ? -1 : grid.cellAt(row, column);
    }

    /** The first shape that holds a point, or {@link #NONE}. */
    public int shapeAt(double x, double y) {
        return shapeAt(new Coordinate(x, y));
    }

    private int shapeAt(Coordinate point) {
        int first = NONE;
        for (Object found : index.query(new Envelope(point))) {
            int shape = (Integer) found;
            if ((first == NONE || shape < first) && locators.get(shape).locate(point) != Location.EXTERIOR) {
                first = shape;
            }
        }
        return first;
    }

    /** The shape that a cell belongs to, or {@link #NONE}. */
    public int shapeOf(int cell) {
        return shapeOfCell[cell];
    }

    /** For each shape, its cells in rising order. */
    public int[][] cells() {
        int[][] cells = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        int[] filled = new int[counts.length];
        for (int cell = 0; cell < shapeOfCell.length; cell++) {
            if (shapeOfCell[cell] != NONE) {
                cells[shapeOfCell[cell]][filled[shapeOfCell[cell]]++] = cell;
            }
        }
        return cells;
    }

    /** A shape's true area, in cells. */
    public double area(int shape) {
        return shapes.get(shape).getArea();
    }

    /** The share of a shape's area that lies within the grid's rectangle. */
    public double shareOnGrid(int shape) {
        Envelope rectangle = new Envelope(0, grid.columns(), 0, grid.rows());
        Geometry whole = shapes.get(shape);
        if (whole.isEmpty() || !rectangle.intersects(whole.getEnvelopeInternal())) {
            return 0;
        }
        return rectangle.covers(whole.getEnvelopeInternal())
                ? 1
                : OverlayNGRobust.overlay(
                                        GeometryFixer.fix(whole),
                                        Polygons.FACTORY.toGeometry(rectangle),
                                        OverlayNG.INTERSECTION)
                                .getArea()
                        / whole.getArea();
    }

    /** A shape's rings, thinned for drawing. Each is x0, y0, x1, y1 and so on. */
    public List<double[]> outline(int shape) {
        double tolerance = (double) Math.max(grid.columns(), grid.rows()) / DRAWN_PIXELS;
        return Polygons.rings(shapes.get(shape)).stream()
                .map(ring -> DouglasPeuckerSimplifier.simplify(
                        Polygons.FACTORY.createLineString(ring.getCoordinates()), tolerance))
                .filter(line -> line.getNumPoints() >= 4)
                .map(line -> Arrays.stream(line.getCoordinates())
                        .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
                        .toArray())
                .toList();
    }
}
