package eremos.formats.raster;

/** Where each cell of a grid lies among the pixels of a raster. */
interface CellOutlines {
    /** Overlaps smaller than this share of a cell or a pixel come from rounding in the headers. */
    double SLIVER = 1e-4;

    /** Receives a pixel's index, and the share of that pixel that lies in a cell. */
    interface Overlap {
        void accept(int pixel, double area);
    }

    /** Whether the raster reaches the cell's centre. */
    boolean covers(int cell);

    /** Reports each pixel that the cell overlaps. */
    void visit(int cell, Overlap overlap);
}
