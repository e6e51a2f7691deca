package eremos.formats.raster;

import java.util.HashMap;
import java.util.Map;

/** Resamples a raster onto a grid, in the same coordinate system or another, by the area that each pixel shares with each cell. */
public final class Resampler {
    private final CellOutlines outlines;
    private final int cells;

    /**
     * Lays a grid that lies at {@code to} over a raster that lies at {@code from}. The two must {@linkplain
     * Georeference#sharesCoordinates share their coordinates}, or both be {@linkplain Georeference#onEarth on Earth}.
     */
    public Resampler(Raster raster, Georeference from, Georeference to, int columns, int rows) {
        PixelWindow pixels = new PixelWindow(raster.columns(), raster.rows(), from);
        outlines = to.sharesCoordinates(from, columns, rows)
                ? new AlignedOutlines(pixels, to, columns)
                : new ProjectedOutlines(pixels, to, columns, rows);
        cells = columns * rows;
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
