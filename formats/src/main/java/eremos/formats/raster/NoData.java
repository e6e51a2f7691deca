package eremos.formats.raster;

import eremos.common.text.Numbers;

/**
 * A number that stands for no data.
 *
 * @param code NaN if there is none
 * @param exact whether the band holds integers. Otherwise the code is often written with fewer digits than the pixels,
 *     or in another precision
 */
record NoData(double code, boolean exact) {
    /** NaN for words such as "nan" and "-inf", since those pixels have no data anyway. */
    static double parse(String text) {
        return Numbers.parse(text.strip().replace(',', '.'));
    }

    boolean matches(double value) {
        if (exact || code == 0) {
            return value == code;
        }
        return Math.abs(code) > 1e30 ? Math.abs(value / code - 1) < 1e-5 : (float) value == (float) code;
    }
}
