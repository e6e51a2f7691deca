package eremos.solver;

/**
 * Applies {@link LineFactors} along rows. Each point waits for the one before it, so four rows go together to keep the
 * processor busy. Every row gets the same arithmetic, whichever rows it goes with.
 */
final class RowSweeps {
    private RowSweeps() {}

    static void solve(double[] m, int start, int stride, int rows, LineFactors factors, boolean periodic) {
        int row = 0;
        for (; row + 4 <= rows; row += 4) {
            if (periodic) {
                fourPeriodic(m, start + row * stride, stride, factors);
            } else {
                fourClosed(m, start + row * stride, stride, factors);
            }
        }
        for (; row < rows; row++) {
            one(m, start + row * stride, factors);
        }
    }

    private static void one(double[] m, int start, LineFactors f) {
        double sum = 0;
        double carried = 0;
        for (int i = 0; i < f.scale.length; i++) {
            sum += f.gather[i] * m[start + i];
            carried = m[start + i] + f.lower[i] * carried;
            m[start + i] = carried;
        }
        for (int i = f.scale.length - 1; i >= 0; i--) {
            carried = f.scale[i] * m[start + i] - f.spread[i] * sum + f.upper[i] * carried;
            m[start + i] = carried;
        }
    }

    private static void fourClosed(double[] m, int a, int stride, LineFactors f) {
        int b = a + stride;
        int c = b + stride;
        int d = c + stride;
        double ya = 0;
        double yb = 0;
        double yc = 0;
        double yd = 0;
        double[] lower = f.lower;
        for (int i = 0; i < lower.length; i++) {
            double l = lower[i];
            m[a + i] = ya = m[a + i] + l * ya;
            m[b + i] = yb = m[b + i] + l * yb;
            m[c + i] = yc = m[c + i] + l * yc;
            m[d + i] = yd = m[d + i] + l * yd;
        }
        double[] scale = f.scale;
        double[] upper = f.upper;
        for (int i = lower.length - 1; i >= 0; i--) {
            double s = scale[i];
            double u = upper[i];
            m[a + i] = ya = s * m[a + i] + u * ya;
            m[b + i] = yb = s * m[b + i] + u * yb;
            m[c + i] = yc = s * m[c + i] + u * yc;
            m[d + i] = yd = s * m[d + i] + u * yd;
        }
    }

    private static void fourPeriodic(double[] m, int a, int stride, LineFactors f) {
        int b = a + stride;
        int c = b + stride;
        int d = c + stride;
        double ya = 0;
        double yb = 0;
        double yc = 0;
        double yd = 0;
        double sa = 0;
        double sb = 0;
        double sc = 0;
        double sd = 0;
        double[] lower = f.lower;
        double[] gather = f.gather;
        for (int i = 0; i < lower.length; i++) {
            double l = lower[i];
            double g = gather[i];
            sa += g * m[a + i];
            m[a + i] = ya = m[a + i] + l * ya;
            sb += g * m[b + i];
            m[b + i] = yb = m[b + i] + l * yb;
            sc += g * m[c + i];
            m[c + i] = yc = m[c + i] + l * yc;
            sd += g * m[d + i];
            m[d + i] = yd = m[d + i] + l * yd;
        }
        double[] scale = f.scale;
        double[] spread = f.spread;
        double[] upper = f.upper;
        for (int i = lower.length - 1; i >= 0; i--) {
            double s = scale[i];
            double p = spread[i];
            double u = upper[i];
            m[a + i] = ya = s * m[a + i] - p * sa + u * ya;
            m[b + i] = yb = s * m[b + i] - p * sb + u * yb;
            m[c + i] = yc = s * m[c + i] - p * sc + u * yc;
            m[d + i] = yd = s * m[d + i] - p * sd + u * yd;
        }
    }
}
