package eremos.report.chart;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Turns values into colours that darken away from zero, for the maps of reports and of the window. A scale that reaches
 * below zero has another ramp there, and equal sizes are equally dark.
 *
 * @param linearUpTo 0 for a linear scale. Otherwise a size s lies at log(1 + s / linearUpTo), which has room for zero
 */
public record ColourScale(ColourRamp ramp, double low, double high, double linearUpTo) {
    /** Levels up to {@link ColourRamp#TOP} are values. These two follow them. */
    public static final int NO_VALUE = ColourRamp.TOP + 1;

    public static final int BLANK = ColourRamp.TOP + 2;

    /** Where the largest value is this many times the usual one, a linear scale would leave most of a map pale. */
    private static final double MOST_SKEW = 5;

    /**
     * A scale with round ends, which is logarithmic if a few values dwarf the rest. It starts at zero, unless the values
     * stay well clear of it.
     */
    public static ColourScale of(ColourRamp ramp, ValueSpread values) {
        double largest = Math.max(values.highest(), -values.lowest());
        if (!(largest > 0)) {
            return new ColourScale(ramp, 0, 1, 0);
        }
        boolean clear = values.lowest() > 0.6 * largest && largest - values.lowest() > 1e-4 * largest;
        double least = clear ? values.lowest() : 0;
        double step = Ticks.roundStep(largest - least, 10);
        double end = Math.ceil(largest / step - 1e-6) * step;
        boolean signed = values.lowest() < -ValueSpread.NEGLIGIBLE * largest;
        double linearUpTo = 0;
        if (largest > MOST_SKEW * values.usual()) {
            double small = Math.max(values.usual() / 10, end / (signed ? 1e2 : 1e4));
            linearUpTo = StrictMath.pow(10, Math.floor(StrictMath.log10(small)));
        }
        return new ColourScale(ramp, signed ? -end : Math.floor(least / step) * step, end, linearUpTo);
    }

    /** A linear scale that holds zero and these values. */
    public static ColourScale linear(ColourRamp ramp, double[] values) {
        return of(ramp, ValueSpread.of(values).withZero().even());
    }

    public boolean isLogarithmic() {
        return linearUpTo > 0;
    }

    private double stretched(double value) {
        return isLogarithmic() ? Math.copySign(StrictMath.log1p(Math.abs(value) / linearUpTo), value) : value;
    }

    /** How far along the scale a value lies, from 0 to 1. */
    public double share(double value) {
        double from = stretched(low);
        return Math.max(0, Math.min(1, (stretched(value) - from) / (stretched(high) - from)));
    }

    public int level(double value) {
        return Double.isNaN(value) ? NO_VALUE : (int) Math.round(ColourRamp.TOP * share(value));
    }

    /** The value that a level stands for. */
    public double value(int level) {
        double place = stretched(low) + (stretched(high) - stretched(low)) * level / ColourRamp.TOP;
        return isLogarithmic() ? Math.copySign(linearUpTo * StrictMath.expm1(Math.abs(place)), place) : place;
    }

    public Color colour(int level) {
        if (level > ColourRamp.TOP) {
            return level == BLANK ? Color.WHITE : new Color(0xC8C8C8);
        }
        int darkness = darkness(level);
        ColourRamp negative = ramp == ColourRamp.EARTH ? ColourRamp.WATER : ColourRamp.EARTH;
        return darkness < 0 ? negative.at(-darkness) : ramp.at(darkness);
    }

    /** Negative below zero. */
    private int darkness(int level) {
        return low < 0 ? 2 * level - ColourRamp.TOP : level;
    }

    /** Grey for NaN. */
    public Color at(double value) {
        return colour(level(value));
    }

    /** A colour for text that can be read against a value's colour. */
    Color textOn(double value) {
        return Math.abs(darkness(level(value))) > 0.55 * ColourRamp.TOP ? Color.WHITE : FigureStyle.INK;
    }

    /** The red, green and blue of every level. */
    public int[] palette() {
        return IntStream.rangeClosed(0, BLANK)
                .map(level -> colour(level).getRGB() & 0xFFFFFF)
                .toArray();
    }

    /** A picture of these levels, which are given row by row. */
    public BufferedImage image(int columns, int rows, IntUnaryOperator levels) {
        IndexColorModel colours = new IndexColorModel(8, BLANK + 1, palette(), 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_BYTE_INDEXED, colours);
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int pixel = 0; pixel < pixels.length; pixel++) {
            pixels[pixel] = (byte) levels.applyAsInt(pixel);
        }
        return image;
    }
}
