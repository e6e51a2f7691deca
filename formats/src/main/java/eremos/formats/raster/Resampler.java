package eremos.formats.raster;

/** Resamples a raster onto another grid in the same coordinate system, by means that are weighted by area. */
public final class Resampler {
    /** Overlaps thinner than this share of a cell come from rounding in the headers. */
    private static final double SLIVER = 1e-4;

    private Resampler() {}

    /** Whether the raster, lying at {@code from}, reaches the centre of every one of the cells. */
    public static boolean covers(Raster raster, Georeference from, Georeference to, int columns, int rows) {
        return to.x(0) >= from.west()
                && to.x(columns - 1) <= from.west() + raster.columns() * from.dx()
                && to.y(0) <= from.north()
                && to.y(rows - 1) >= from.north() - raster.rows() * from.dy();
    }

    /** Each cell's mean of the raster, weighted by area; NaN where over half of that area has no data. */
    public static double[] means(Raster raster, Georeference from, Georeference to, int columns, int rows) {
        double[] result = new double[columns * rows];
        double width = to.dx() / from.dx();
        double height = to.dy() / from.dy();
        for (int cell = 0; cell < result.length; cell++) {
            double left = (to.x(cell % columns) - from.west()) / from.dx() - width / 2;
            double top = (from.north() - to.y(cell / columns)) / from.dy() - height / 2;
            double sum = 0;
            double known = 0;
            double unknown = 0;
            double right = Math.min(raster.columns(), left + width);
            for (int row = (int) Math.max(0, top); row < Math.min(raster.rows(), top + height); row++) {
                for (int column = (int) Math.max(0, left); column < right; column++) {
                    double area = overlap(row, top, height) * overlap(column, left, width);
                    double value = raster.values()[row * raster.columns() + column];
                    sum += Double.isNaN(value) ? 0 : area * value;
                    known += Double.isNaN(value) ? 0 : area;
                    unknown += Double.isNaN(value) ? area : 0;
                }
            }
            result[cell] = known >= unknown ? sum / known : Double.NaN;
        }
        return result;
    }

    private static double overlap(int index, double start, double length) {
        double overlap = Math.min(index + 1, start + length) - Math.max(index, start);
        return overlap < SLIVER * Math.min(1, length) ? 0 : overlap;
    }
}
