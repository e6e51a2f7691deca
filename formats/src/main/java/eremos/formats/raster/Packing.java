package eremos.formats.raster;

import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import java.util.Optional;

/** The scale and offset that turn a band's stored numbers into its values. */
record Packing(double scale, double offset) {
    static final Packing NONE = new Packing(1, 0);

    /** Empty if neither is given. */
    static Optional<Packing> of(Optional<String> scale, Optional<String> offset, Origin origin) {
        if (scale.isEmpty() && offset.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Packing(number(scale.orElse("1"), origin), number(offset.orElse("0"), origin)));
    }

    private static double number(String text, Origin origin) {
        double number = Numbers.parse(text.strip());
        if (Double.isNaN(number)) {
            throw origin.error("gives '" + text + "' as a scale or an offset, which is not a number. Correct it.");
        }
        return number;
    }

    /** Turns stored numbers into values, in place, with NaN for those that stand for no data. */
    void unpack(double[] values, NoData declared, NoData stated) {
        boolean packed = !equals(NONE);
        for (int cell = 0; cell < values.length; cell++) {
            double stored = values[cell];
            double value = packed ? stored * scale + offset : stored;
            boolean gap = declared.matches(stored) || stated.matches(stored) || stated.matches(value);
            values[cell] = gap || Double.isInfinite(value) ? Double.NaN : value;
        }
    }
}
