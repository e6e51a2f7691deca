package eremos.analysis;

import eremos.expression.Expr;
import eremos.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.random.HaltonSequenceGenerator;

/** Finds a model's uniform steady states, by Newton's method from many starting points. */
public final class UniformStates {
    private static final int STARTS = 64;
    private static final int ITERATIONS = 80;

    /** Starting points lie up to this many powers of ten from each field's initial value. */
    private static final double DECADES = 2;

    /**
     * A steady state.
     *
     * @param growthRate how fast the worst uniform disturbance grows, per year
     */
    public record State(double[] fields, double growthRate) {
        public boolean stable() {
            return growthRate < 0;
        }
    }

    private final Model model;
    private final List<String> names;

    public UniformStates(Model model) {
        this.model = model;
        names = model.fieldNames();
    }

    /** The stable state with the most biomass. */
    public Optional<double[]> greenest(ToDoubleFunction<String> inputs) {
        return all(inputs).stream().filter(State::stable).map(State::fields).reduce((barer, greener) -> greener);
    }

    /** The physical states, from the barest to the greenest. */
    public List<State> all(ToDoubleFunction<String> inputs) {
        Search search = new Search(inputs);
        HaltonSequenceGenerator spread = new HaltonSequenceGenerator(names.size());
        List<State> found = new ArrayList<>();
        for (int start = 0; start < STARTS; start++) {
            double[] point = spread.nextVector();
            double[] guess = new double[names.size()];
            Arrays.setAll(guess, i -> search.scales[i] * StrictMath.pow(10, DECADES * (2 * point[i] - 1)));
            search.solve(guess)
                    .filter(root -> found.stream().noneMatch(state -> search.same(root, state.fields())))
                    .ifPresent(root -> found.add(new State(root, search.growthRate(root))));
        }
        found.sort(Comparator.comparingDouble(
                state -> state.fields()[model.biomass().field()]));
        return found;
    }

    private final class Search {
        final double[] scales = new double[names.size()];
        private final List<Expr> rates = new ArrayList<>();
        private final List<List<Expr>> jacobian = new ArrayList<>();

        Search(ToDoubleFunction<String> inputs) {
            for (int i = 0; i < scales.length; i++) {
                Model.Field field = model.fields().get(i);
                Expr rate = field.rate()
                        .replace(symbol ->
                                names.contains(symbol.name()) ? symbol : Expr.of(inputs.applyAsDouble(symbol.name())));
                rates.add(rate);
                jacobian.add(names.stream().map(rate::derivative).toList());
                double size = Math.abs(field.initial().evaluate(inputs));
                scales[i] = size > 0 ? size : 1;
            }
        }

        Optional<double[]> solve(double[] x) {
            for (int iteration = 0; iteration < ITERATIONS; iteration++) {
                DecompositionSolver solver = new LUDecomposition(matrix(x), Double.MIN_NORMAL).getSolver();
                if (!solver.isNonSingular()) {
                    return Optional.empty();
                }
                double[] step = solver.solve(new ArrayRealVector(evaluate(rates, x), false))
                        .toArray();
                boolean settled = true;
                for (int i = 0; i < x.length; i++) {
                    settled &= Math.abs(step[i]) <= 1e-11 * (Math.abs(x[i]) + 1e-3 * scales[i]);
                    // A field that would turn negative falls towards zero instead, where many states lie.
                    x[i] = model.fields().get(i).signed() ? x[i] - step[i] : Math.max(x[i] - step[i], 0.1 * x[i]);
                }
                if (settled) {
                    Arrays.setAll(x, i -> Math.abs(x[i]) < 1e-12 * scales[i] ? 0 : x[i]);
                    return Optional.of(x);
                }
            }
            return Optional.empty();
        }

        boolean same(double[] a, double[] b) {
            for (int i = 0; i < a.length; i++) {
                if (Math.abs(a[i] - b[i]) > 1e-7 * (Math.abs(a[i]) + 1e-3 * scales[i])) {
                    return false;
                }
            }
            return true;
        }

        double growthRate(double[] x) {
            return Arrays.stream(new EigenDecompositionNonSymmetric(matrix(x)).getEigenvalues())
                    .mapToDouble(eigenvalue -> eigenvalue.getReal())
                    .max()
                    .orElseThrow();
        }

        private Array2DRowRealMatrix matrix(double[] x) {
            return new Array2DRowRealMatrix(
                    jacobian.stream().map(row -> evaluate(row, x)).toArray(double[][]::new), false);
        }

        private double[] evaluate(List<Expr> exprs, double[] x) {
            return exprs.stream()
                    .mapToDouble(expr -> expr.evaluate(name -> x[names.indexOf(name)]))
                    .toArray();
        }
    }
}
