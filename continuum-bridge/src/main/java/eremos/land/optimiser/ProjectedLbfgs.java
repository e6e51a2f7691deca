package eremos.land.optimiser;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.hipparchus.util.MathArrays;

/**
 * Minimises a function of variables that all lie between the same two bounds. Variables that the gradient presses
 * against a bound stay there, the others follow the limited-memory BFGS direction, and the step is shortened along its
 * projection onto the bounds until the value falls enough. So every point is allowed, and better than the one before.
 */
public final class ProjectedLbfgs {
    private static final int PAIRS = 12;

    /** A step must deliver this share of the decrease that the gradient predicts (Armijo's rule). */
    private static final double ARMIJO_SHARE = 1e-4;

    private static final int MOST_TRIALS = 30;

    /** A step, and the change of the gradient along it. */
    private record Pair(double[] step, double[] change) {}

    private final double low;
    private final double high;
    private final Deque<Pair> newestFirst = new ArrayDeque<>();
    private Objective objective;
    private double[] point;
    private double[] gradient = {};
    private double value;

    /** The first step to try, which grows while the function curves downwards. */
    private double firstLength = 1;

    public ProjectedLbfgs(Objective objective, double low, double high, double[] start) {
        this.objective = objective;
        this.low = low;
        this.high = high;
        point = Arrays.stream(start).map(this::clip).toArray();
        change(objective);
    }

    /** Continues with a function that is nearly the same, and keeps the estimate of its curvature. */
    public void change(Objective similar) {
        objective = similar;
        value = objective.value(point);
        gradient = Double.isFinite(value) ? objective.gradient() : new double[point.length];
    }

    public double[] point() {
        return point;
    }

    public double value() {
        return value;
    }

    public double[] gradient() {
        return gradient;
    }

    /**
     * How far the point x is from {@code clip(x - gradient / curvature)}, as a share of the larger of the two. For any
     * curvature, that is zero just where the conditions for a minimum hold.
     */
    public double residual(double curvature) {
        double gap = 0;
        double projectedSize = 0;
        for (int i = 0; i < point.length; i++) {
            double projected = clip(point[i] - gradient[i] / curvature);
            gap += (projected - point[i]) * (projected - point[i]);
            projectedSize += projected * projected;
        }
        return gap == 0 ? 0 : Math.sqrt(gap / Math.max(projectedSize, dot(point, point)));
    }

    /** Moves to a lower point, and says whether there was one. */
    public boolean improve() {
        if (searchAlong(direction())) {
            return true;
        }
        boolean hadCurvature = !newestFirst.isEmpty();
        newestFirst.clear();
        firstLength = 1;
        return hadCurvature && searchAlong(direction());
    }

    private double[] direction() {
        int size = point.length;
        double[] free = new double[size];
        double[] direction = new double[size];
        for (int i = 0; i < size; i++) {
            free[i] = (point[i] <= low && gradient[i] >= 0) || (point[i] >= high && gradient[i] <= 0) ? 0 : 1;
            direction[i] = -gradient[i] * free[i];
        }
        // Without curvature to go by: the step that would halve the value, if the gradient held.
        double scale = value / (2 * dot(direction, direction));
        List<Pair> used = new ArrayList<>();
        double[] curvatures = new double[PAIRS];
        double[] shares = new double[PAIRS];
        for (Pair pair : newestFirst) {
            double curvature = dot(pair.step, pair.change, free);
            if (curvature > 0) {
                scale = used.isEmpty() ? curvature / dot(pair.change, pair.change, free) : scale;
                curvatures[used.size()] = curvature;
                shares[used.size()] = dot(pair.step, direction) / curvature;
                add(direction, -shares[used.size()], pair.change, free);
                used.add(pair);
            }
        }
        MathArrays.scaleInPlace(scale, direction);
        for (int k = used.size() - 1; k >= 0; k--) {
            add(direction, shares[k] - dot(used.get(k).change, direction) / curvatures[k], used.get(k).step, free);
        }
        return direction;
    }

    private boolean searchAlong(double[] direction) {
        double length = firstLength;
        double[] trial = new double[point.length];
        double[] step = new double[point.length];
        for (int trials = 0; trials < MOST_TRIALS; trials++) {
            for (int i = 0; i < trial.length; i++) {
                trial[i] = clip(point[i] + length * direction[i]);
                step[i] = trial[i] - point[i];
            }
            double predicted = dot(gradient, step);
            // Projection can turn a long step uphill.
            double reached = predicted < 0 ? objective.value(trial) : Double.POSITIVE_INFINITY;
            if (reached < value && reached <= value + ARMIJO_SHARE * predicted) {
                accept(trial, step, reached, length);
                return true;
            }
            double parabolaMinimum = Double.isFinite(reached) ? -predicted / (2 * (reached - value - predicted)) : 0;
            length *= Math.max(0.1, Math.min(0.5, parabolaMinimum));
        }
        return false;
    }

    private void accept(double[] trial, double[] step, double reached, double length) {
        double[] next = objective.gradient();
        double[] change = MathArrays.ebeSubtract(next, gradient);
        boolean convex = dot(step, change) > 0;
        if (convex) {
            if (newestFirst.size() == PAIRS) {
                newestFirst.removeLast();
            }
            newestFirst.addFirst(new Pair(step, change));
        }
        firstLength = convex ? 1 : 3 * length;
        point = trial;
        gradient = next;
        value = reached;
    }

    private double clip(double x) {
        return x < low ? low : x > high ? high : x;
    }

    private static void add(double[] sum, double factor, double[] vector, double[] mask) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i] * mask[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double dot(double[] a, double[] b, double[] mask) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i] * mask[i];
        }
        return sum;
    }
}
