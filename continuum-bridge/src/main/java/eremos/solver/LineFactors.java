package eremos.solver;

import java.util.Arrays;

/**
 * The factors of {@code 1 - a L}, where L is the second difference along a line of n points. To solve:
 *
 * <pre>
 * forward:   s += gather[i] b[i];   y[i] = b[i] + lower[i] y[i-1]
 * backward:  u[i] = scale[i] y[i] - spread[i] s + upper[i] u[i+1]
 * </pre>
 *
 * A periodic line is a closed one plus a link between its ends. That link has rank one, so the Sherman-Morrison formula
 * gives it through s, which is also the first value less the last of the closed solution: that solution less
 * {@code link[i] s} is the periodic one. On a closed line, gather, spread and link are zero.
 */
final class LineFactors {
    final double[] lower;
    final double[] upper;
    final double[] scale;
    final double[] gather;
    final double[] spread;
    final double[] link;
    private final boolean periodic;
    private double factored = Double.NaN;

    LineFactors(int n, boolean periodic) {
        this.periodic = periodic;
        lower = new double[n];
        upper = new double[n];
        scale = new double[n];
        gather = new double[n];
        spread = new double[n];
        link = new double[n];
    }

    void factor(double a) {
        int n = scale.length;
        if (a == factored) {
            return;
        }
        factored = a;
        for (int i = 0; i < n; i++) {
            lower[i] = i == 0 ? 0 : upper[i - 1];
            // The factors soon settle, which saves a chain of divisions.
            boolean settled = i > 1 && i < n - 1 && lower[i] == lower[i - 1];
            scale[i] = settled ? scale[i - 1] : 1 / (1 + a * ((i == 0 ? 0 : 1) + (i == n - 1 ? 0 : 1) - lower[i]));
            upper[i] = a * scale[i];
        }
        if (periodic && n > 1) {
            link(a);
        }
    }

    /** Solves the closed line for e[0] - e[n-1], which gives {@code gather}. */
    private void link(double a) {
        int n = scale.length;
        Arrays.fill(spread, 0);
        double carried = 1;
        for (int i = 0; i < n; i++) {
            carried = i == 0 ? 1 : flushed(lower[i] * carried);
            spread[i] = scale[i] * (i == n - 1 ? carried - 1 : carried);
        }
        carried = 0;
        for (int i = n - 1; i >= 0; i--) {
            carried = flushed(spread[i] + upper[i] * carried);
            gather[i] = carried;
        }
        double weight = a / (1 + a * (gather[0] - gather[n - 1]));
        for (int i = 0; i < n; i++) {
            spread[i] *= weight;
            link[i] = gather[i] * weight;
        }
    }

    /** The link's effect dies away along the line, and would end in slow subnormal numbers. */
    private static double flushed(double value) {
        return Math.abs(value) < 1e-30 ? 0 : value;
    }
}
