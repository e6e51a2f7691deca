package eremos.land.analysis;

import static eremos.land.analysis.VectorArithmetic.dot;
import static eremos.land.analysis.VectorArithmetic.scaled;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Finds whether a pattern is stable against disturbances of its own period and symmetry. Arnoldi's method on the
 * shifted and inverted Jacobian finds the few eigenvalues near zero, and skips the many very negative ones.
 */
final class PatternStability {
    private static final int VECTORS = 32;

    /** An estimate counts only if this many vectors give nearly the same. */
    private static final int VECTORS_TO_CONFIRM = 24;

    private PatternStability() {}

    /** The growth rate of the fastest-growing disturbance, per year. */
    static double growthRate(Continuation continuation, double[] unknowns) {
        TransectEquations transect = continuation.transect.released();
        double shift = shift(transect, unknowns);
        BandedMatrix matrix = transect.at(unknowns).jacobian();
        for (int i = 0; i < matrix.size; i++) {
            matrix.add(i, i, -shift);
        }
        double[][] hessenberg = arnoldi(matrix.factor(), continuation.sizes(unknowns));
        Complex[] rough = estimates(hessenberg, VECTORS_TO_CONFIRM, shift);
        Predicate<Complex> confirmed = value ->
                Stream.of(rough).anyMatch(other -> other.subtract(value).norm() < 0.02 * shift);
        Stream<Complex> values =
                Stream.of(estimates(hessenberg, VECTORS, shift)).filter(confirmed);
        return values.mapToDouble(Complex::getReal).max().orElse(Double.NaN);
    }

    /** A rate to the right of the spectrum, and of the size of the slow processes that decide stability. */
    private static double shift(TransectEquations transect, double[] unknowns) {
        double shift = Double.MIN_NORMAL;
        for (int index = 0; index < transect.points(); index += transect.points() / 50) {
            double[][] local = transect.reactions().jacobian(transect.point(unknowns, index));
            shift = Math.max(shift, Eigenvalues.of(local)[0].norm());
            for (int field = 0; field < local.length; field++) {
                shift = Math.max(shift, local[field][field]);
            }
        }
        return 1.1 * shift;
    }

    private static double[][] arnoldi(BandedMatrix factors, double[] sizes) {
        int size = factors.size;
        double[][] basis = new double[VECTORS + 1][size];
        double[][] hessenberg = new double[VECTORS + 1][VECTORS];
        Arrays.setAll(basis[0], i -> 1 + 2.0 * i / size + StrictMath.sin(1e-3 * i * i));
        basis[0] = scaled(basis[0], 1 / Math.sqrt(dot(basis[0], basis[0])));
        for (int j = 0; j < VECTORS; j++) {
            double[] scaled = new double[size];
            double[] previous = basis[j];
            Arrays.setAll(scaled, i -> previous[i] * sizes[i]);
            double[] next = factors.solve(scaled);
            Arrays.setAll(next, i -> next[i] / sizes[i]);
            for (int pass = 0; pass < 2 * (j + 1); pass++) {
                double[] other = basis[pass % (j + 1)];
                double overlap = dot(next, other);
                hessenberg[pass % (j + 1)][j] += overlap;
                for (int i = 0; i < size; i++) {
                    next[i] -= overlap * other[i];
                }
            }
            hessenberg[j + 1][j] = Math.sqrt(dot(next, next));
            basis[j + 1] = scaled(next, 1 / hessenberg[j + 1][j]);
        }
        return hessenberg;
    }

    private static Complex[] estimates(double[][] hessenberg, int vectors, double shift) {
        double[][] corner = new double[vectors][];
        Arrays.setAll(corner, row -> Arrays.copyOf(hessenberg[row], vectors));
        Complex[] values = Eigenvalues.of(corner);
        Arrays.setAll(values, i -> values[i].reciprocal().add(shift));
        return values;
    }
}
