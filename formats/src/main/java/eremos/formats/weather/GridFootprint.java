package eremos.formats.weather;

import java.util.Arrays;

/**
 * The shape of the landscape and the positions of its cells, by which a gridded file's cells are chosen.
 *
 * @param latitudes by cell, and NaN outside the landscape; empty if the landscape's place on Earth is unknown
 * @param doubt a sentence that says why that place is unknown, or empty
 */
public record GridFootprint(int columns, int rows, double[] latitudes, double[] longitudes, String doubt) {
    /** Where there is no landscape. */
    public static final GridFootprint NONE = new GridFootprint(0, 0, new double[0], new double[0], "");

    @Override
    public boolean equals(Object other) {
        return other instanceof GridFootprint that
                && columns == that.columns
                && rows == that.rows
                && Arrays.equals(latitudes, that.latitudes)
                && Arrays.equals(longitudes, that.longitudes);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(latitudes) + Arrays.hashCode(longitudes);
    }
}
