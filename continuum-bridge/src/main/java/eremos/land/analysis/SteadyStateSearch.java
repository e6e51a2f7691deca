package eremos.land.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.random.HaltonSequenceGenerator;

/**
 * Finds the uniform steady states at one value of the varied quantity, by Newton's method from many starting points.
 * Fields that stay at zero once there, as plants without seed do, would draw most starts to their bare states. So each
 * set of fields that can be absent together is searched by itself, with the rates of the others divided by their
 * values.
 */
final class SteadyStateSearch {
    private static final int ITERATIONS = 60;
    private static final int FEWEST_STARTS = 3;

    /** Starts lie within this many powers of ten of the fields' initial values, in turn. */
    private static final double[] DECADES = {1, 2, 4, 7};

    /**
     * A steady state.
     *
     * @param absent a bit for each field that is zero and must stay so
     */
    record Root(double[] point, int absent) {}

    private final ReactionTerms reactions;
    private final int n;
    private final double value;
    private final double[] sizes;

    SteadyStateSearch(ReactionTerms reactions, double value) {
        this.reactions = reactions;
        this.value = value;
        n = reactions.fields;
        sizes = reactions.sizes(value);
    }

    static boolean has(int set, int field) {
        return (set >> field & 1) != 0;
    }

    /** All states that were found. Those with more fields absent tend to come first. */
    List<Root> all(int starts) {
        int[] sets = IntStream.iterate((1 << n) - 1, set -> set >= 0, set -> set - 1)
                .filter(this::staysAbsent)
                .toArray();
        int startsPerSet = Math.max(FEWEST_STARTS, Math.min(starts, 16 * starts / sets.length));
        List<Root> found = new ArrayList<>();
        for (int absent : sets) {
            int perCapita = 0;
            for (int field = 0; field < n; field++) {
                perCapita |= !reactions.signed(field) && staysAbsent(absent | 1 << field) ? 1 << field : 0;
            }
            HaltonSequenceGenerator sequence = new HaltonSequenceGenerator(n);
            for (int start = 0; start < startsPerSet; start++) {
                solve(guess(sequence.nextVector(), start, absent), absent, perCapita, start / DECADES.length % 2 == 1)
                        .filter(root -> found.stream().noneMatch(known -> same(root, known.point())))
                        .ifPresent(root -> found.add(new Root(root, absent)));
            }
        }
        return found;
    }

    private boolean staysAbsent(int absent) {
        for (double factor : new double[] {1e-3, 0.83, 170}) {
            double[] point = new double[n + 1];
            Arrays.setAll(point, i -> i == n ? value : has(absent, i) ? 0 : sizes[i] * factor * (1 + 0.137 * i));
            ReactionTerms.Linear rates = reactions.rates(point);
            for (int field = 0; field < n; field++) {
                if (has(absent, field) && rates.value(field) != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[] guess(double[] shares, int start, int absent) {
        double[] point = new double[n + 1];
        point[n] = value;
        for (int i = 0; i < n; i++) {
            double place = start == 0 ? 0 : 2 * shares[i] - 1;
            double sign = reactions.signed(i) && place < 0 ? -1 : 1;
            place = reactions.signed(i) ? 2 * Math.abs(place) - 1 : place;
            // A cycle of five is out of step with the first two bases of the sequence, so each width sees all of it.
            double decades = DECADES[start % 5 % DECADES.length];
            point[i] = has(absent, i) ? 0 : sign * sizes[i] * StrictMath.pow(10, decades * place);
        }
        return point;
    }

    private Optional<double[]> solve(double[] x, int absent, int perCapita, boolean inLogarithms) {
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] step = newtonStep(x, absent, perCapita);
            boolean settled = true;
            for (int i = 0; i < n; i++) {
                if (has(absent, i)) {
                    continue;
                }
                settled &= Math.abs(step[i]) <= 1e-9 * (Math.abs(x[i]) + (has(perCapita, i) ? 0 : 1e-6 * sizes[i]));
                if (reactions.signed(i)) {
                    x[i] -= step[i];
                } else if (inLogarithms) {
                    x[i] *= StrictMath.exp(Math.max(-2, Math.min(2, -step[i] / x[i])));
                } else {
                    // A field that would turn negative falls towards zero instead.
                    x[i] = Math.max(x[i] - step[i], 0.1 * x[i]);
                }
                if (!(Math.abs(x[i]) < 1e14 * sizes[i]) || (!reactions.signed(i) && x[i] < 1e-24 * sizes[i])) {
                    return Optional.empty();
                }
            }
            if (settled) {
                for (int i = 0; i < n; i++) {
                    x[i] = Math.abs(x[i]) < 1e-14 * sizes[i] ? 0 : x[i];
                }
                return Optional.of(x);
            }
        }
        return Optional.empty();
    }

    private double[] newtonStep(double[] x, int absent, int perCapita) {
        ReactionTerms.Linear rates = reactions.rates(x);
        BandedMatrix matrix = new BandedMatrix(n, n - 1);
        double[] right = new double[n];
        for (int i = 0; i < n; i++) {
            if (has(absent, i)) {
                matrix.add(i, i, 1);
                continue;
            }
            right[i] = rates.value(i);
            matrix.add(i, i, has(perCapita, i) ? -rates.value(i) / x[i] : 0);
            for (int j = 0; j < n; j++) {
                matrix.add(i, j, has(absent, j) ? 0 : rates.slope(i, j));
            }
        }
        return matrix.factor().solve(right);
    }

    private boolean same(double[] a, double[] b) {
        for (int i = 0; i < n; i++) {
            if (Math.abs(a[i] - b[i]) > 1e-6 * (Math.abs(a[i]) + 1e-4 * sizes[i])) {
                return false;
            }
        }
        return true;
    }
}
