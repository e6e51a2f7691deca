package eremos.land.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ProjectedLbfgsTest {
    /** Rosenbrock's valley, which cannot be computed beyond a wall. */
    private static final class Valley implements Objective {
        private double[] at = {};

        @Override
        public double value(double[] point) {
            at = point.clone();
            return at[1] < -0.5
                    ? Double.POSITIVE_INFINITY
                    : Math.pow(1 - at[0], 2) + 100 * Math.pow(at[1] - at[0] * at[0], 2);
        }

        @Override
        public double[] gradient() {
            double above = at[1] - at[0] * at[0];
            return new double[] {2 * (at[0] - 1) - 400 * at[0] * above, 200 * above};
        }
    }

    private static double[] minimum(double low, double high) {
        ProjectedLbfgs search = new ProjectedLbfgs(new Valley(), low, high, new double[] {-1.2, 1});
        for (int iteration = 0; iteration < 80 && search.residual(1) > 1e-7; iteration++) {
            double before = search.value();
            assertThat(search.improve()).isTrue();
            assertThat(search.value()).isLessThan(before);
            assertThat(DoubleStream.of(search.point())).allMatch(x -> x >= low && x <= high);
        }
        return search.point();
    }

    @Test
    void findsTheValleysEnd() {
        assertThat(minimum(-5, 5)).containsExactly(new double[] {1, 1}, within(1e-6));
    }

    /** Along the valley's floor y = x², the value falls as x rises, so the bound holds x alone. */
    @Test
    void stopsAtABound() {
        assertThat(minimum(-5, 0.5)).containsExactly(new double[] {0.5, 0.25}, within(1e-6));
    }

    /** The floor y = x² lies above the square, which comes nearest to it where x is least and y greatest. */
    @Test
    void startsInsideTheBoundsAndEndsInACorner() {
        assertThat(minimum(2, 3)).containsExactly(2, 3);
    }
}
