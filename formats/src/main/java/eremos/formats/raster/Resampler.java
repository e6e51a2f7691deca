package eremos.formats.raster;

import eremos.formats.crs.CrsTransform;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Resamples a raster onto a grid, in the same coordinate system or another, by the area that each pixel shares with each cell. */
public final class Resampler {
    private final CellOutlines outlines;
    private final int cells;
    private final PixelWindow pixels;
    private final Georeference to;
    private final boolean aligned;
    private final int rows;

    /**
     * Lays a grid that lies at {@code to} over a raster that lies at {@code from}. The two must {@linkplain
     * Georeference#sharesCoordinates share their coordinates}, or both be {@linkplain Georeference#onEarth on Earth}.
     */
    public Resampler(Raster raster, Georeference from, Georeference to, int columns, int rows) {
        this.to = to;
        this.rows = rows;
        aligned = to.sharesCoordinates(from, columns, rows);
        pixels = new PixelWindow(raster.columns(), raster.rows(), from);
        outlines =
                aligned ? new AlignedOutlines(pixels, to, columns) : new ProjectedOutlines(pixels, to, columns, rows);
        cells = columns * rows;
    }

    /** Receives a pixel's index, and the share of that pixel that lies in a cell. */
    public interface Overlap {
        void accept(int pixel, double area);
    }

    public Georeference from() {
        return pixels.place();
    }

    public Georeference to() {
        return to;
    }

    /** Reports each pixel that the cell overlaps. */
    public void visit(int cell, Overlap overlap) {
        outlines.visit(cell, overlap);
    }

    /** Whether a pixel has less area than a cell. */
    public boolean pixelsAreSmaller() {
        return from().cellWidthM(pixels.rows()) * from().cellHeightM(pixels.rows())
                < to.cellWidthM(rows) * to.cellHeightM(rows);
    }

    /** Gives a pixel's centre, in cells east and south of the grid's north-west corner. Each thread needs its own. */
    public IntFunction<double[]> pixelCentres() {
        CrsTransform transform =
                aligned ? null : from().onEarth().orElseThrow().to(to.onEarth().orElseThrow());
        return pixel -> {
            double x = from().x(pixel % pixels.columns());
            double y = from().y(pixel / pixels.columns());
            double[] point = transform == null ? new double[] {x, y} : transform.apply(x, y);
            return new double[] {(point[0] - to.west()) / to.dx(), (to.north() - point[1]) / to.dy()};
        };
    }

    /** Whether the raster reaches the cell's centre. */
    public boolean covers(int cell) {
        return outlines.covers(cell);
    }

    /** Each cell's mean of the pixels' values, weighted by area; NaN where over half of that area has no data. */
    public double[] means(double[] values) {
        double[] result = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
            Sums sums = new Sums();
            outlines.visit(cell, (pixel, area) -> sums.add(values[pixel], area));
            result[cell] = sums.isKnown() ? sums.weighted / sums.known : Double.NaN;
        }
        return result;
    }

    /**
     * For a raster of codes, the one that covers most of each cell, and the lowest of those that tie; NaN where over half
     * of the area has no data.
     */
    public double[] commonest(double[] codes) {
        double[] result = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
            Sums sums = new Sums();
            Map<Double, Double> areas = new HashMap<>();
            outlines.visit(cell, (pixel, area) -> {
                sums.add(codes[pixel], area);
                areas.merge(codes[pixel], area, Double::sum);
            });
            areas.remove(Double.NaN);
            result[cell] = areas.entrySet().stream()
                    .filter(entry -> sums.isKnown())
                    .max(Map.Entry.<Double, Double>comparingByValue()
                            .thenComparing(
                                    Map.Entry.<Double, Double>comparingByKey().reversed()))
                    .map(Map.Entry::getKey)
                    .orElse(Double.NaN);
        }
        return result;
    }

    private static final class Sums {
        double weighted;
        double known;
        double unknown;

        void add(double value, double area) {
            if (Double.isNaN(value)) {
                unknown += area;
            } else {
                weighted += area * value;
                known += area;
            }
        }

        boolean isKnown() {
            return known >= unknown;
        }
    }
}
