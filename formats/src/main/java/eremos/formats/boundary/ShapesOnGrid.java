package eremos.formats.boundary;

import eremos.common.grid.Grid;
import eremos.formats.raster.Georeference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Shapes laid on a grid. A cell belongs to the shape that holds its centre, as with gdal_rasterize. A shape that holds no
 * centre gets the nearest cell that another can spare, unless it lies outside the landscape. Coordinates here count cells east and south of the north-west corner.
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

    /** For each shape, how many of the centres that it holds are of cells outside the landscape. */
    private final int[] lost;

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
        lost = new int[shapes.size()];
        grid.outside().stream()
                .map(cell -> shapeAt(centre(cell)))
                .filter(shape -> shape != NONE)
                .forEach(shape -> lost[shape]++);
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
        // A large shape has no cell only if it is thin, or lies outside the landscape.
        int reach = area(shape) < 4 ? FARTHEST_CELLS : 1;
        if (cellsAround(middle, reach).noneMatch(cell -> overlaps(shape, cell))) {
            // A town on the coast may lie in a cell that is mostly sea.
            if (area(shape) > 0.5) {
                return;
            }
            reach = 1;
        }
        cellsAround(middle, reach)
                .filter(cell -> shapeOfCell[cell] == NONE || counts[shapeOfCell[cell]] > 1)
                .boxed()
                .min(Comparator.comparingDouble(cell -> centre(cell).distance(middle)))
                .ifPresent(cell -> give(cell, shape));
    }

    /** The landscape's cells that are at most so many rows and columns from a point. */
    private IntStream cellsAround(Coordinate point, int reach) {
        int side = 2 * reach + 1;
        return IntStream.range(0, side * side)
                .map(i -> cellAt(
                        (int) Math.floor(point.y) + i / side - reach, (int) Math.floor(point.x) + i % side - reach))
                .filter(cell -> cell >= 0);
    }

    /** Sharing only an edge does not count. */
    private boolean overlaps(int shape, int cell) {
        Envelope square = new Envelope(centre(cell));
        square.expandBy(0.5 - 1e-6);
        return Polygons.FACTORY.toGeometry(square).intersects(shapes.get(shape));
    }

    /** The landscape's cells that an outline crosses, and their neighbours. */
    public BitSet cellsNearOutlines() {
        BitSet near = new BitSet();
        Envelope rectangle = new Envelope(-1, grid.columns() + 1, -1, grid.rows() + 1);
        for (LinearRing ring :
                shapes.stream().flatMap(shape -> Polygons.rings(shape).stream()).toList()) {
            for (int i = 1; i < ring.getNumPoints(); i++) {
                LineSegment side = new LineSegment(ring.getCoordinateN(i - 1), ring.getCoordinateN(i));
                double steps = rectangle.intersects(side.p0, side.p1) ? Math.ceil(2 * side.getLength()) : 0;
                for (int step = 0; step < steps; step++) {
                    cellsAround(side.pointAlong(step / steps), 1).forEach(near::set);
                }
            }
        }
        return near;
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

    /** About what share of a shape lies on the grid and in the landscape. */
    public double shareInLandscape(int shape) {
        return shareOnGrid(shape) * (lost[shape] == 0 ? 1 : (double) counts[shape] / (counts[shape] + lost[shape]));
    }

    /** The share of a shape's area that lies within the grid's rectangle. */
    double shareOnGrid(int shape) {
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
