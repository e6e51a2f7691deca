package eremos.land.analysis;

import static eremos.land.analysis.VectorArithmetic.between;
import static eremos.land.analysis.VectorArithmetic.cosine;
import static eremos.land.analysis.VectorArithmetic.distance;
import static eremos.land.analysis.VectorArithmetic.dot;
import static eremos.land.analysis.VectorArithmetic.length;
import static eremos.land.analysis.VectorArithmetic.liesBetween;
import static eremos.land.analysis.VectorArithmetic.minus;
import static eremos.land.analysis.VectorArithmetic.plus;
import static eremos.land.analysis.VectorArithmetic.scaled;
import static eremos.land.analysis.VectorArithmetic.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Follows a curve of steady states by Keller's pseudo-arclength method. Distances count each field relative to its
 * present size, so that a branch with few plants is followed as closely as a lush one.
 */
final class Continuation {
    static final double FIRST_STEP = 1e-4;

    private static final double LONGEST_STEP = 0.08;
    private static final double SHORTEST_STEP = 1e-6;
    private static final int MOST_STEPS = 4000;
    private static final int ITERATIONS = 10;

    /** The cosine of the greatest turn that one step may take. */
    private static final double LEAST_COSINE = 0.992;

    /** A state on the curve, and the tangent along which the curve goes on. */
    record Node(double[] unknowns, double[] tangent) {
        double value() {
            return unknowns[unknowns.length - 1];
        }

        boolean rising() {
            return tangent[tangent.length - 1] > 0;
        }

        Node reversed() {
            return new Node(unknowns, scaled(tangent, -1));
        }
    }

    /** Why a curve was followed no further. */
    enum End {
        /** It left the range, or grew without bound. */
        LEFT_RANGE,
        /** A field reached zero, or the caller's test was met. */
        MET_BRANCH,
        CLOSED,
        STUCK
    }

    record Path(List<Node> nodes, End end) {}

    final TransectEquations transect;
    private final double low;
    private final double high;
    private final double[] typical;
    private final int last;

    /** {@code typical} is the size that each field reaches anywhere in the diagram. */
    Continuation(TransectEquations transect, double low, double high, double[] typical) {
        this.transect = transect;
        this.low = low;
        this.high = high;
        this.typical = typical;
        last = transect.size();
    }

    /** What counts as a distance of 1 in each unknown, near a state. */
    double[] sizes(double[] unknowns) {
        int n = typical.length;
        double[] largest = new double[n];
        for (int i = 0; i < last; i++) {
            largest[i % n] = Math.max(largest[i % n], Math.abs(unknowns[i]));
        }
        double[] sizes = new double[last + 1];
        double weight = Math.sqrt(transect.points());
        for (int i = 0; i < last; i++) {
            sizes[i] = weight * (largest[i % n] + 0.02 * typical[i % n]);
        }
        sizes[last] = (high - low) / 8;
        return sizes;
    }

    /** The direction in which only the varied quantity rises. */
    double[] upwards() {
        double[] direction = new double[last + 1];
        direction[last] = 1;
        return direction;
    }

    /**
     * The state in the plane through the guess that is perpendicular to the direction. Its tangent points the same way.
     */
    Optional<Node> correct(double[] guess, double[] direction) {
        double[] sizes = sizes(guess);
        double[] border = unit(direction, sizes);
        for (int i = 0; i <= last; i++) {
            border[i] /= sizes[i] * sizes[i];
        }
        double[] unknowns = guess;
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            TransectEquations.Linearised linear = transect.at(unknowns);
            UnaryOperator<double[]> solver = bordered(linear, border);
            double[] step = solver.apply(linear.rates());
            double length = length(step, sizes);
            if (!(length < 1)) {
                break;
            }
            unknowns = minus(unknowns, step);
            // Close to a branch point, rounding stops the steps from shrinking before they reach the usual limit.
            if (length < 1e-10 || (length < 1e-7 && length > before / 2)) {
                double[] tangent = unit(solver.apply(upwards()), sizes);
                return Double.isFinite(tangent[last]) ? Optional.of(new Node(unknowns, tangent)) : Optional.empty();
            }
            before = length;
        }
        return Optional.empty();
    }

    /** Solves the Jacobian with one more row and column, by block elimination and a round of refinement. */
    private UnaryOperator<double[]> bordered(TransectEquations.Linearised linear, double[] border) {
        BandedMatrix factors = linear.jacobian().copy().factor();
        double[] along = factors.solve(linear.byValue());
        along[last] = -1;
        double pivot = dot(border, along);
        UnaryOperator<double[]> eliminate = right -> {
            double[] x = factors.solve(right);
            x[last] = 0;
            return plus(x, (right[last] - dot(border, x)) / pivot, along);
        };
        return right -> {
            double[] x = eliminate.apply(right);
            double[] product = plus(Arrays.copyOf(linear.jacobian().times(x), last + 1), x[last], linear.byValue());
            product[last] = dot(border, x);
            return plus(x, 1, eliminate.apply(minus(right, product)));
        };
    }

    /** Follows the curve until it ends, or until just before the step between two states would be {@code crossing}. */
    Path follow(Node start, BiPredicate<Node, Node> crossing) {
        List<Node> nodes = new ArrayList<>(List.of(start));
        double step = FIRST_STEP;
        while (nodes.size() < MOST_STEPS) {
            Node here = nodes.get(nodes.size() - 1);
            if ((here.rising() ? here.value() >= high : here.value() <= low) || isUnbounded(here)) {
                return new Path(nodes, End.LEFT_RANGE);
            }
            Optional<Node> next = advance(here, step);
            boolean met = next.isPresent() && (!isPhysical(next.get()) || crossing.test(here, next.get()));
            if (met && step < FIRST_STEP) {
                return new Path(nodes, End.MET_BRANCH);
            }
            if (next.isEmpty() && step < SHORTEST_STEP) {
                next = passCorner(here).filter(this::isPhysical);
                if (next.isEmpty()) {
                    return new Path(nodes, End.STUCK);
                }
                step = FIRST_STEP;
            }
            if (next.isEmpty() || met) {
                step /= 2;
                continue;
            }
            double[] sizes = sizes(here.unknowns());
            double[] there = next.get().unknowns();
            if (nodes.size() > 20 && liesBetween(start.unknowns(), here.unknowns(), there, sizes)) {
                nodes.add(start);
                return new Path(nodes, End.CLOSED);
            }
            nodes.add(next.get());
            step = Math.min(LONGEST_STEP, 1.5 * step);
        }
        return new Path(nodes, End.STUCK);
    }

    private Optional<Node> advance(Node from, double step) {
        double[] sizes = sizes(from.unknowns());
        double[] tangent = unit(from.tangent(), sizes);
        double[] guess = plus(from.unknowns(), step, tangent);
        double edge = Math.max(low, Math.min(high, guess[last]));
        boolean landing = edge != guess[last];
        if (landing) {
            guess = plus(from.unknowns(), (edge - from.value()) / tangent[last], tangent);
        }
        double[] aim = guess;
        Optional<Node> found = correct(aim, landing ? scaled(upwards(), tangent[last]) : tangent);
        if (landing) {
            found.ifPresent(node -> node.unknowns()[last] = edge);
        }
        return found.filter(node -> node.value() >= low
                && node.value() <= high
                && cosine(node.tangent(), from.tangent(), sizes) > LEAST_COSINE
                && distance(node.unknowns(), aim, sizes) < 0.2 * step);
    }

    /** Tables, min and max put corners in a curve. Beyond one, the way on is either way along the tangent there. */
    private Optional<Node> passCorner(Node before) {
        double[] sizes = sizes(before.unknowns());
        double[] beyond = plus(before.unknowns(), 10 * SHORTEST_STEP, unit(before.tangent(), sizes));
        double[] border = new double[last + 1];
        Arrays.setAll(border, i -> before.tangent()[i] / (sizes[i] * sizes[i]));
        double[] tangent = bordered(transect.at(beyond), border).apply(upwards());
        Node corner = new Node(before.unknowns(), tangent);
        return advance(corner, 2 * FIRST_STEP).or(() -> advance(corner.reversed(), 2 * FIRST_STEP));
    }

    private boolean isUnbounded(Node node) {
        for (int i = 0; i < last; i++) {
            if (Math.abs(node.unknowns()[i]) > 1e4 * typical[i % typical.length]) {
                return true;
            }
        }
        return false;
    }

    /** Whether no field is negative, except those that may be. */
    boolean isPhysical(Node node) {
        for (int i = 0; i < last; i++) {
            int field = i % typical.length;
            boolean negative = node.unknowns()[i] < -1e-11 * typical[field];
            if (negative && !transect.reactions().signed(field)) {
                return false;
            }
        }
        return true;
    }

    /** The state between two neighbours at which a test changes sign, by the Illinois method. */
    Node locate(Node from, Node to, ToDoubleFunction<Node> test) {
        double[] chord = minus(to.unknowns(), from.unknowns());
        double[] sizes = sizes(from.unknowns());
        Node kept = from;
        Node newest = to;
        double keptTest = test.applyAsDouble(from);
        double newestTest = test.applyAsDouble(to);
        for (int iteration = 0; iteration < 60 && newestTest != 0; iteration++) {
            double[] guess = between(newest.unknowns(), kept.unknowns(), newestTest / (newestTest - keptTest));
            Optional<Node> found = correct(guess, chord);
            if (found.isEmpty() || distance(guess, newest.unknowns(), sizes) < 1e-12) {
                return new Node(guess, newest.tangent());
            }
            double foundTest = test.applyAsDouble(found.get());
            if ((foundTest > 0) == (newestTest > 0)) {
                keptTest /= 2;
            } else {
                kept = newest;
                keptTest = newestTest;
            }
            newest = found.get();
            newestTest = foundTest;
        }
        return newest;
    }
}
