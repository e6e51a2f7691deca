package eremos.formats.raster;

import java.util.Arrays;

/** The cells of a grid in another coordinate system than the raster's, which are polygons among its pixels. */
final class ProjectedOutlines implements CellOutlines {
    /** A longer side is split, since it bends by more than about ten metres. */
    private static final double LONGEST_STRAIGHT_M = 25_000;

    private static final int MOST_SPLITS = 16;

    /** A cell whose corners lie this far apart on the raster's map straddles the edge of that map. */
    private static final double ACROSS_THE_MAP_M = 1e7;

    private final PixelWindow pixels;
    private final int columns;
    private final int splits;

    /** The points of a lattice that has {@code splits} steps along each side of a cell, as columns and rows of pixels. */
    private final double[] xs;

    private final double[] ys;

    ProjectedOutlines(PixelWindow pixels, Georeference grid, int columns, int rows) {
        this.pixels = pixels;
        this.columns = columns;
        double side = Math.max(grid.cellWidthM(rows), grid.cellHeightM(rows));
        splits = (int) Math.min(MOST_SPLITS, Math.ceil(side / LONGEST_STRAIGHT_M));
        int across = columns * splits + 1;
        xs = new double[across * (rows * splits + 1)];
        ys = new double[xs.length];
        for (int point = 0; point < xs.length; point++) {
            int row = point / across;
            xs[point] = grid.west() + (point % across) * grid.dx() / splits;
            ys[point] = grid.north() - row * grid.dy() / splits;
        }
        grid.onEarth().orElseThrow().to(pixels.place().onEarth().orElseThrow()).apply(xs, ys);
        Arrays.setAll(xs, point -> pixels.column(xs[point]));
        Arrays.setAll(ys, point -> pixels.row(ys[point]));
    }

    @Override
    public boolean covers(int cell) {
        Outline outline = outline(cell);
        return outline.isWhole() && pixels.holds(mean(outline.x), mean(outline.y));
    }

    @Override
    public void visit(int cell, Resampler.Overlap overlap) {
        Outline outline = outline(cell);
        if (!outline.isWhole()) {
            return;
        }
        double least = SLIVER * SLIVER * Math.min(1, (outline.right - outline.left) * (outline.bottom - outline.top));
        for (double shift : pixels.shifts()) {
            int first = (int) Math.max(0, outline.left + shift);
            double end = Math.min(pixels.columns(), outline.right + shift);
            for (int row = (int) Math.max(0, outline.top); row < Math.min(pixels.rows(), outline.bottom); row++) {
                outline.clipTo(row);
                for (int column = first; column < end; column++) {
                    double area = outline.areaFrom(column - shift);
                    if (area > least) {
                        overlap.accept(row * pixels.columns() + column, area);
                    }
                }
            }
        }
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    private Outline outline(int cell) {
        int across = columns * splits + 1;
        int[] steps = {1, across, -1, -across};
        double[] x = new double[4 * splits];
        double[] y = new double[x.length];
        int point = (cell / columns * across + cell % columns) * splits;
        for (int i = 0; i < x.length; i++) {
            boolean wraps = i > 0 && pixels.turn() > 0;
            x[i] = wraps ? x[0] + Math.IEEEremainder(xs[point] - x[0], pixels.turn()) : xs[point];
            y[i] = ys[point];
            point += steps[i / splits];
        }
        return new Outline(x, y);
    }

    /** A cell's polygon. The area that it shares with a pixel is a sum over its sides, by Green's theorem. */
    private final class Outline {
        final double[] x;
        final double[] y;
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        double top = Double.POSITIVE_INFINITY;
        double bottom = Double.NEGATIVE_INFINITY;

        /** For each part of a side that crosses the present row: its least x, its greatest x, and its signed height. */
        private final double[] parts;

        private int used;

        Outline(double[] x, double[] y) {
            this.x = x;
            this.y = y;
            parts = new double[3 * x.length];
            for (int i = 0; i < x.length; i++) {
                left = Math.min(left, x[i]);
                right = Math.max(right, x[i]);
                top = Math.min(top, y[i]);
                bottom = Math.max(bottom, y[i]);
            }
        }

        /** Whether each corner has a place on the raster's map, and all are on one side of its edge. */
        boolean isWhole() {
            Georeference place = pixels.place();
            return (right - left) * place.dx() * place.metresPerUnit() < ACROSS_THE_MAP_M;
        }

        void clipTo(int row) {
            used = 0;
            for (int i = 0; i < x.length; i++) {
                int next = (i + 1) % x.length;
                double from = Math.max(row, Math.min(row + 1, y[i]));
                double to = Math.max(row, Math.min(row + 1, y[next]));
                if (from != to) {
                    double slope = (x[next] - x[i]) / (y[next] - y[i]);
                    double start = x[i] + (from - y[i]) * slope;
                    double end = x[i] + (to - y[i]) * slope;
                    parts[used++] = Math.min(start, end);
                    parts[used++] = Math.max(start, end);
                    parts[used++] = to - from;
                }
            }
        }

        /** The area in the present row between this x and the next. */
        double areaFrom(double edge) {
            double area = 0;
            for (int i = 0; i < used; i += 3) {
                area += parts[i + 2] * meanShare(parts[i] - edge, parts[i + 1] - edge);
            }
            return Math.abs(area);
        }

        /** The mean share of a pixel's width that lies west of a side that runs from one offset to another. */
        private static double meanShare(double least, double greatest) {
            if (least >= 1 || greatest <= 0) {
                return least >= 1 ? 1 : 0;
            }
            double from = Math.max(0, least);
            double to = Math.min(1, greatest);
            return least == greatest ? from : ((to - from) * (to + from) / 2 + (greatest - to)) / (greatest - least);
        }
    }
}
