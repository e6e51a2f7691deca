package eremos.formats.raster;

/** Where each cell of a grid lies among the pixels of a raster. */
interface CellOutlines {
    /** Overlaps smaller than this share of a cell or a pixel come from rounding in the headers. */
    double SLIVER = 1e-4;

    /** Whether the raster reaches the cell's centre. */
    boolean covers(int cell);

    /** Reports each pixel that the cell overlaps. */
    void visit(int cell, Resampler.Overlap overlap);
}
