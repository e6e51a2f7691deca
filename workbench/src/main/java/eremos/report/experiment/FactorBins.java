package eremos.report.experiment;

import eremos.common.text.Numbers;
import eremos.study.design.Factor;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a factor's range into few enough bins to draw. */
record FactorBins(Factor factor, int count) {
    private static final int MOST_LEVELS = 15;
    private static final int PARTS = 8;

    /** Values such as files have no middle, so each has a bin of its own, or if there are more than this they all share one. */
    private static final int MOST_UNORDERED = 40;

    static FactorBins of(Factor factor) {
        int levels = factor.levels();
        if (!factor.isOrdered()) {
            return new FactorBins(factor, levels <= MOST_UNORDERED ? levels : 1);
        }
        return new FactorBins(factor, levels > 0 && levels <= MOST_LEVELS ? levels : PARTS);
    }

    boolean isExact() {
        return count == factor.levels();
    }

    int at(double unit) {
        return Math.min(count - 1, (int) (unit * count));
    }

    /** The value in its middle. */
    String label(int bin) {
        String label = factor.at((bin + 0.5) / count).label();
        return isExact() ? EstimateText.label(label) : count == 1 ? "all" : Numbers.rounded(Numbers.parse(label), 4);
    }

    List<String> labels() {
        return IntStream.range(0, count).mapToObj(this::label).toList();
    }
}
