package eremos.report.chart;

import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;

/** Chooses the round numbers that mark an axis, and writes them in full. */
public final class Ticks {
    private static final double GAP = 12;

    private Ticks() {}

    /** The smallest step of 1, 2 or 5 times a power of ten that cuts a span into at most {@code parts} parts. */
    public static double roundStep(double span, double parts) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / parts)));
        double needed = span / parts / power * (1 - 1e-9);
        return power * (needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
    }

    /** The multiples of a step between two numbers. */
    public static double[] between(double from, double to, double step) {
        return LongStream.rangeClosed((long) Math.ceil(from / step - 1e-9), (long) Math.floor(to / step + 1e-9))
                .mapToDouble(tick -> tick * step)
                .toArray();
    }

    /** The smallest round step, from {@code least} up, at which labels stand apart along a level axis of some length. */
    public static double stepThatFits(
            double from, double to, double least, double length, DoubleFunction<String> label, Font font) {
        double step = least;
        while (FigureText.widest(
                                Arrays.stream(between(from, to, step))
                                        .mapToObj(label)
                                        .toList(),
                                font)
                        + GAP
                > length * step / (to - from)) {
            step = roundStep(1.5 * step, 1);
        }
        return step;
    }

    /** Writes the ticks of an axis, with an exponent if its ends are very small or large. */
    public static DoubleFunction<String> labels(double from, double to, boolean grouped) {
        double size = Math.max(Math.abs(from), Math.abs(to));
        String pattern = size < 1e-4 || size >= 1e10 ? "0.###########E0" : (grouped ? "#,##0." : "0.") + "#".repeat(16);
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
        symbols.setMinusSign('−');
        symbols.setExponentSeparator("e");
        DecimalFormat format = new DecimalFormat(pattern, symbols);
        return value -> value == 0 ? "0" : format.format(new BigDecimal(value).round(new MathContext(12)));
    }
}
