package eremos.formats.raster;

/** The cells of a grid in the raster's own coordinates, which are rectangles among its pixels. */
record AlignedOutlines(PixelWindow pixels, Georeference grid, int columns) implements CellOutlines {
    @Override
    public boolean covers(int cell) {
        return pixels.holds(pixels.column(grid.x(cell % columns)), pixels.row(grid.y(cell / columns)));
    }

    @Override
    public void visit(int cell, Resampler.Overlap overlap) {
        double width = grid.dx() / pixels.place().dx();
        double height = grid.dy() / pixels.place().dy();
        double top = pixels.row(grid.y(cell / columns)) - height / 2;
        for (double shift : pixels.shifts()) {
            double left = pixels.column(grid.x(cell % columns)) - width / 2 + shift;
            double right = Math.min(pixels.columns(), left + width);
            for (int row = (int) Math.max(0, top); row < Math.min(pixels.rows(), top + height); row++) {
                for (int column = (int) Math.max(0, left); column < right; column++) {
                    double area = shared(row, top, height) * shared(column, left, width);
                    overlap.accept(row * pixels.columns() + column, area);
                }
            }
        }
    }

    private static double shared(int index, double start, double length) {
        double shared = Math.min(index + 1, start + length) - Math.max(index, start);
        return shared < SLIVER * Math.min(1, length) ? 0 : shared;
    }
}
