package eremos.formats.raster;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A grid of values that was read from a GeoTIFF or an ASCII grid.
 *
 * @param values row by row from the north-west corner, with NaN where there is no data
 * @param place null for a plain picture
 */
public record Raster(
        int columns, int rows, double[] values, @Nullable Georeference place) {
    /** A cell's width in metres, or NaN if the file does not say for certain. */
    public double cellSize() {
        return place == null || place.unit() == Georeference.Unit.UNKNOWN ? Double.NaN : place.cellWidthM(rows);
    }

    /** A copy with each value changed, and the same gaps. */
    public Raster map(DoubleUnaryOperator change) {
        return map(change, Double.NaN);
    }

    /** The same, after {@code gap} has been put in the gaps, unless it is NaN. */
    public Raster map(DoubleUnaryOperator change, double gap) {
        double changedGap = Double.isNaN(gap) ? gap : change.applyAsDouble(gap);
        double[] changed = new double[values.length];
        Arrays.setAll(changed, cell -> Double.isNaN(values[cell]) ? changedGap : change.applyAsDouble(values[cell]));
        return new Raster(columns, rows, changed, place);
    }
}
