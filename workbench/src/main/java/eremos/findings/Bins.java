package eremos.findings;

import eremos.design.Factor;
import eremos.input.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** A factor cut into few enough parts to draw. */
record Bins(Factor factor, int count) {
    private static final int MOST_LEVELS = 15;
    private static final int PARTS = 8;

    static Bins of(Factor factor) {
        return new Bins(factor, factor.levels() > 0 && factor.levels() <= MOST_LEVELS ? factor.levels() : PARTS);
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
        return isExact() || !factor.isNumeric() ? Phrases.label(label) : Numbers.rounded(Numbers.parse(label), 4);
    }

    List<String> labels() {
        return IntStream.range(0, count).mapToObj(this::label).toList();
    }
}
