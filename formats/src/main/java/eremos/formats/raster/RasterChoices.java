package eremos.formats.raster;

/**
 * What a user says about how to read a raster.
 *
 * @param band counted from 1, or 0 for a file's only band
 * @param missing a code for no data that the file does not declare, or NaN
 */
public record RasterChoices(int band, double missing) {
    public static final RasterChoices NONE = new RasterChoices(0, Double.NaN);
}
