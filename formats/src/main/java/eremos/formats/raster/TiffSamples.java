package eremos.formats.raster;

import eremos.formats.file.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import mil.nga.tiff.FieldTagType;

/**
 * How a TIFF stores numbers in a row of a strip or tile, once that is decompressed.
 *
 * @param format 1 for unsigned integers, 2 for signed ones, and 3 for floating point
 * @param predictor 1 for none, 2 for differences of samples, and 3 for differences of their bytes
 * @param perPixel the samples that lie side by side for each pixel
 */
record TiffSamples(int bits, int format, int predictor, int perPixel, ByteOrder order) {
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int UNDEFINED = 4;

    static TiffSamples of(TiffDirectory tags, boolean predicted, int perPixel, Origin origin) throws IOException {
        int bits = tags.whole(FieldTagType.BitsPerSample, 1);
        int stated = tags.whole(FieldTagType.SampleFormat, UNSIGNED);
        int format = stated == UNDEFINED ? UNSIGNED : stated;
        int predictor = predicted ? tags.whole(FieldTagType.Predictor, 1) : 1;
        TiffSamples samples = new TiffSamples(bits, format, predictor, perPixel, tags.order);
        // Programs disagree on the byte order of 24-bit samples.
        String unread = switch (format) {
            case UNSIGNED -> samples.fillsWords() || (bits > 0 && bits < 32 && bits != 24) ? "" : "integers";
            case SIGNED -> samples.fillsWords() ? "" : "signed integers";
            case FLOAT -> samples.fillsWords() && bits > 8 ? "" : "floating-point numbers";
            default -> "complex numbers";
        };
        if (!unread.isEmpty()) {
            throw TiffImage.unread(origin, "holds " + bits + "-bit " + unread);
        }
        if (predictor != 1 && !(predictor == 2 && samples.fillsWords()) && !(predictor == 3 && format == FLOAT)) {
            throw TiffImage.unread(origin, "uses predictor " + predictor + " on " + bits + "-bit samples");
        }
        return samples;
    }

    boolean areIntegers() {
        return format != FLOAT;
    }

    private boolean fillsWords() {
        return bits == 8 || bits == 16 || bits == 32 || bits == 64;
    }

    /** Every row starts on a new byte. */
    long rowBytes(int pixels) {
        return (Math.multiplyExact((long) pixels * perPixel, bits) + 7) / 8;
    }

    /** Puts one sample of each of a row's first {@code count} pixels into {@code values}. The row is overwritten. */
    void decode(byte[] row, int sample, double[] values, int start, int count) {
        if (predictor == 3) {
            for (int i = perPixel; i < row.length; i++) {
                row[i] = (byte) (row[i] + row[i - perPixel]);
            }
        }
        ByteBuffer buffer = ByteBuffer.wrap(row).order(order);
        long stored = 0;
        for (int pixel = 0; pixel < count; pixel++) {
            int index = pixel * perPixel + sample;
            if (predictor == 3) {
                stored = fromPlanes(row, index);
            } else if (fillsWords()) {
                long word = TiffDirectory.unsigned(buffer.position(index * (bits / 8)), bits / 8);
                stored = predictor == 2 ? stored + word : word;
            } else {
                stored = fromBits(row, index);
            }
            values[start + pixel] = number(stored);
        }
    }

    /** Predictor 3 puts the highest bytes of all samples first, then the next bytes, and so on. */
    private long fromPlanes(byte[] row, int index) {
        int samples = row.length / (bits / 8);
        long stored = 0;
        for (int at = index; at < row.length; at += samples) {
            stored = (stored << 8) | Byte.toUnsignedLong(row[at]);
        }
        return stored;
    }

    /** Samples of other sizes than whole words are packed from the highest bit, in either byte order. */
    private long fromBits(byte[] row, int index) {
        long end = (index + 1L) * bits;
        long stored = 0;
        for (int at = (int) ((end - bits) / 8); at * 8L < end; at++) {
            stored = (stored << 8) | Byte.toUnsignedLong(row[at]);
        }
        return stored >>> (-end & 7);
    }

    /** The number in the lowest {@code bits} bits. */
    private double number(long stored) {
        int unused = Long.SIZE - bits;
        if (format == FLOAT) {
            return bits == 64
                    ? Double.longBitsToDouble(stored)
                    : bits == 32 ? Float.intBitsToFloat((int) stored) : half((int) stored);
        }
        if (format == SIGNED) {
            return (double) ((stored << unused) >> unused);
        }
        long whole = (stored << unused) >>> unused;
        return whole >= 0 ? (double) whole : 2 * (double) ((whole >>> 1) | (whole & 1));
    }

    /** A 16-bit float has a sign, five bits of exponent and ten of fraction. Its infinities count as no data. */
    private static double half(int stored) {
        int exponent = (stored >> 10) & 31;
        int fraction = stored & 1023;
        double size = exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return exponent == 31 ? Double.NaN : (stored & 0x8000) == 0 ? size : -size;
    }
}
