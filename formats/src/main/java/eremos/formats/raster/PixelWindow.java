package eremos.formats.raster;

/** The extent of a raster, in which positions are counted in pixels from the north-west corner. */
record PixelWindow(int columns, int rows, Georeference place) {
    double column(double x) {
        return (x - place.west()) / place.dx();
    }

    double row(double y) {
        return (place.north() - y) / place.dy();
    }

    /** The columns in a turn of the globe, or 0 if the raster is not in degrees. */
    double turn() {
        return place.unit() == Georeference.Unit.DEGREES ? 360 / place.dx() : 0;
    }

    /** What may be added to a column, since longitudes that differ by 360 degrees are the same. */
    double[] shifts() {
        return turn() == 0 ? new double[] {0} : new double[] {0, -turn(), turn()};
    }

    boolean holds(double column, double row) {
        for (double shift : shifts()) {
            if (column + shift >= 0 && column + shift <= columns && row >= 0 && row <= rows) {
                return true;
            }
        }
        return false;
    }
}
