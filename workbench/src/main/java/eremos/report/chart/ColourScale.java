package eremos.report.chart;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** Turns values into colours that darken away from zero, along one ramp for negative values and another for positive ones. */
record ColourScale(ColourRamp negative, ColourRamp positive, double low, double high) {
    /** A scale that just holds these values. Where they have both signs, equal sizes are equally dark. */
    static ColourScale fitting(ColourRamp negative, ColourRamp positive, DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        double largest = Math.max(all.getMax(), -all.getMin());
        double end = largest > 0 ? largest : 1;
        return new ColourScale(negative, positive, all.getMin() < 0 ? -end : 0, end);
    }

    /** A scale with round ends, that is brown above zero and blue below it. */
    static ColourScale rounded(DoubleStream values) {
        ColourScale exact = fitting(ColourRamp.WATER, ColourRamp.EARTH, values);
        double step = FigureStyle.roundStep(exact.high, 5);
        double end = Math.ceil(exact.high / step - 1e-9) * step;
        return new ColourScale(exact.negative, exact.positive, exact.low < 0 ? -end : 0, end);
    }

    /** Grey for NaN. */
    Color at(double value) {
        int level = (int) Math.round(ColourRamp.TOP * Math.min(1, Math.abs(value) / high));
        return (value < 0 ? negative : positive).at(Double.isNaN(value) ? ColourRamp.TOP + 1 : level);
    }

    /** A colour for text that can be read against a value's colour. */
    Color textOn(double value) {
        return Math.abs(value) > 0.55 * high ? Color.WHITE : FigureStyle.INK;
    }
}
