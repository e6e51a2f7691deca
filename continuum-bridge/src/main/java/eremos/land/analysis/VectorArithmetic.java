package eremos.land.analysis;

/** Adds, scales and measures arrays as vectors. No method changes its arguments. */
final class VectorArithmetic {
    private VectorArithmetic() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The dot product in which each entry counts relative to its typical size. */
    static double dot(double[] a, double[] b, double[] sizes) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i] / (sizes[i] * sizes[i]);
        }
        return sum;
    }

    static double length(double[] a, double[] sizes) {
        return Math.sqrt(dot(a, a, sizes));
    }

    static double distance(double[] a, double[] b, double[] sizes) {
        return length(minus(a, b), sizes);
    }

    /** The cosine of the angle between two directions. */
    static double cosine(double[] a, double[] b, double[] sizes) {
        return dot(unit(a, sizes), unit(b, sizes), sizes);
    }

    static double[] unit(double[] a, double[] sizes) {
        return scaled(a, 1 / length(a, sizes));
    }

    static double[] scaled(double[] a, double factor) {
        return plus(new double[a.length], factor, a);
    }

    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    static double[] between(double[] a, double[] b, double share) {
        return plus(a, share, minus(b, a));
    }

    /** Whether a point lies on the piece of curve between two others, allowing for the curve's bend. */
    static boolean liesBetween(double[] point, double[] from, double[] to, double[] sizes) {
        double[] chord = minus(to, from);
        double squared = dot(chord, chord, sizes);
        double share = squared == 0 ? 0 : dot(minus(point, from), chord, sizes) / squared;
        double[] nearest = plus(from, Math.max(0, Math.min(1, share)), chord);
        return distance(point, nearest, sizes) <= 0.05 * Math.sqrt(squared) + 1e-9;
    }
}
