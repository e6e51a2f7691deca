package eremos.solver;

import static eremos.kernel.Fusion.multiplyAdd;

/**
 * The part of a solve along rows that cannot go on vector lanes: each point waits for the one before it. Eight rows go
 * together to keep the processor busy. Every row gets the same arithmetic, whichever rows it goes with.
 */
final class RowSweeps {
    private static final int TOGETHER = 8;

    private RowSweeps() {}

    /** Sweeps forth and back. What it leaves, times {@link LineFactors#scale}, is the solution on a closed line. */
    static void solve(double[] m, int start, int stride, int rows, LineFactors factors) {
        int row = 0;
        for (; row + TOGETHER <= rows; row += TOGETHER) {
            forth(m, start + row * stride, stride, factors.upper);
            back(m, start + row * stride, stride, factors.upper);
        }
        for (; row < rows; row++) {
            one(m, start + row * stride, factors.upper);
        }
    }

    private static void one(double[] m, int start, double[] factors) {
        for (int i = 1; i < factors.length; i++) {
            m[start + i] = multiplyAdd(factors[i - 1], m[start + i - 1], m[start + i]);
        }
        for (int i = factors.length - 1; i > 0; i--) {
            m[start + i - 1] = multiplyAdd(factors[i], m[start + i], m[start + i - 1]);
        }
    }

    private static void forth(double[] m, int start, int stride, double[] factors) {
        double a = m[start];
        double b = m[start + stride];
        double c = m[start + 2 * stride];
        double d = m[start + 3 * stride];
        double e = m[start + 4 * stride];
        double f = m[start + 5 * stride];
        double g = m[start + 6 * stride];
        double h = m[start + 7 * stride];

        for (int i = 1; i < factors.length; i++) {
            int at = start + i;
            double factor = factors[i - 1];
            m[at] = a = multiplyAdd(factor, a, m[at]);
            m[at + stride] = b = multiplyAdd(factor, b, m[at + stride]);
            m[at + 2 * stride] = c = multiplyAdd(factor, c, m[at + 2 * stride]);
            m[at + 3 * stride] = d = multiplyAdd(factor, d, m[at + 3 * stride]);
            m[at + 4 * stride] = e = multiplyAdd(factor, e, m[at + 4 * stride]);
            m[at + 5 * stride] = f = multiplyAdd(factor, f, m[at + 5 * stride]);
            m[at + 6 * stride] = g = multiplyAdd(factor, g, m[at + 6 * stride]);
            m[at + 7 * stride] = h = multiplyAdd(factor, h, m[at + 7 * stride]);
        }
    }

    private static void back(double[] m, int start, int stride, double[] factors) {
        int last = start + factors.length - 1;
        double a = m[last];
        double b = m[last + stride];
        double c = m[last + 2 * stride];
        double d = m[last + 3 * stride];
        double e = m[last + 4 * stride];
        double f = m[last + 5 * stride];
        double g = m[last + 6 * stride];
        double h = m[last + 7 * stride];

        for (int i = factors.length - 2; i >= 0; i--) {
            int at = start + i;
            double factor = factors[i + 1];
            m[at] = a = multiplyAdd(factor, a, m[at]);
            m[at + stride] = b = multiplyAdd(factor, b, m[at + stride]);
            m[at + 2 * stride] = c = multiplyAdd(factor, c, m[at + 2 * stride]);
            m[at + 3 * stride] = d = multiplyAdd(factor, d, m[at + 3 * stride]);
            m[at + 4 * stride] = e = multiplyAdd(factor, e, m[at + 4 * stride]);
            m[at + 5 * stride] = f = multiplyAdd(factor, f, m[at + 5 * stride]);
            m[at + 6 * stride] = g = multiplyAdd(factor, g, m[at + 6 * stride]);
            m[at + 7 * stride] = h = multiplyAdd(factor, h, m[at + 7 * stride]);
        }
    }
}
