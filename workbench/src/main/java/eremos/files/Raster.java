package eremos.files;

/**
 * A map from a file.
 *
 * @param values row by row from the north-west corner, with NaN where there is no data
 */
public record Raster(int columns, int rows, double cellSize, double[] values) {}
