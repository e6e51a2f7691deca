package eremos.land;

import static eremos.land.Lands.CRUST;
import static eremos.land.Lands.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.model.Model;
import eremos.land.solver.SolverMethod;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values were computed with SciPy from the paper's equations. */
@Tag("slow")
class CrustTest {
    private static final Grid PLOT = new Grid(48, 48, 0.05, false);

    private static Land trajectory(SolverMethod method, double years) {
        double[] plants = new double[PLOT.cells()];
        double[] crust = new double[PLOT.cells()];
        for (int cell = 0; cell < plants.length; cell++) {
            int row = cell / 48;
            double s = Math.cos(2 * Math.PI * (cell % 48 + 0.5) / 48) * Math.cos(Math.PI * (row + 0.5) / 48);
            plants[cell] = 0.1 * (1 + s);
            crust[cell] = 0.0015 * (1 - s);
        }
        InitialState start = new InitialState(
                InitialState.DEFAULT, Map.of("B", plants, "C", crust, "W", CellValues.of(35), "H", CellValues.of(40)));
        return Lands.run(Lands.started(new Landscape(CRUST, PLOT, null, method), 250, start, 1), years);
    }

    @ParameterizedTest
    @CsvSource({"1e-3, 1e-3", "1e-7, 4e-6"})
    void followsTheReferenceTrajectoryAndConvergesToItsLastDigit(double asked, double tolerance) {
        Land land = trajectory(new SolverMethod.Adaptive(asked), 10);
        double[] means = {0.10937871, 5.654559e-4, 29.217825, 33.277171};
        for (int field = 0; field < means.length; field++) {
            assertThat(land.mean(field)).isCloseTo(means[field], withinPercentage(100 * tolerance));
        }
        assertThat(land.mean(0, 0)).isCloseTo(0.159133, withinPercentage(100 * tolerance));
        assertThat(Arrays.stream(Lands.field(land, 0)).max().orElseThrow())
                .isCloseTo(0.168050, withinPercentage(100 * tolerance));
        assertThat(land.waterBudget().orElseThrow().relativeResidual()).isLessThan(tolerance);
        assertThat(land.biomassBudget().relativeResidual()).isLessThan(tolerance);
    }

    @Test
    void everyFieldIsWithinTheToleranceAtEveryPointTakenTogether() {
        Land land = trajectory(DEFAULT, 10);
        Land converged = trajectory(new SolverMethod.Adaptive(1e-6), 10);
        for (int field = 0; field < 4; field++) {
            assertThat(Lands.error(Lands.field(land, field), Lands.field(converged, field)))
                    .isLessThan(1e-3);
        }
    }

    @Test
    void halvingTheStepQuartersTheError() {
        double[] converged = Lands.field(trajectory(new SolverMethod.Fixed(1.0 / 1024), 10), 0);
        double[] errors = new double[3];
        Arrays.setAll(
                errors,
                i -> Lands.error(Lands.field(trajectory(new SolverMethod.Fixed(1.0 / (32 << i)), 10), 0), converged));
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(2, within(0.3));
        assertThat(Math.log(errors[1] / errors[2]) / Math.log(2)).isCloseTo(2, within(0.3));
    }

    @Test
    void eulerStepsAgreeWithTheImplicitMethod() {
        double[] euler = Lands.field(trajectory(new SolverMethod.Euler(1.2e-4), 0.5), 0);
        assertThat(Lands.error(euler, Lands.field(trajectory(new SolverMethod.Adaptive(1e-6), 0.5), 0)))
                .isLessThan(1e-4);
    }

    @Test
    void eulerStepsBeyondTheDiffusionLimitAreRefused() {
        // The limit is spacing squared over 4 D, or 1.25e-4 years.
        assertThatThrownBy(() -> trajectory(new SolverMethod.Euler(1.3e-4), 0.5))
                .hasMessageContainingAll("field H", "0.000125", "step_years");
    }

    @ParameterizedTest
    @CsvSource({
        "100, 0, 0.0025164628, 24.997967, 36.592721",
        "170, 0.022308104, 0.0019400544, 36.714987, 54.382988",
        "400, 0.2180069, 0, 27.232011, 40"
    })
    void aSteadyStartIsTheGreenestStableStateAndStays(double rain, double b, double c, double w, double h) {
        Landscape landscape = new Landscape(CRUST, new Grid(3, 3, 0.05, true), null, DEFAULT);
        Land land = Lands.run(Lands.started(landscape, rain, InitialState.named(InitialState.STEADY), 1), 20);
        double[] expected = {b, c, w, h};
        for (int field = 0; field < 4; field++) {
            assertThat(land.mean(field)).isCloseTo(expected[field], within(1e-6 * expected[field] + 1e-14));
        }
    }

    @Test
    void aPatchIsAPeriodicPlot() {
        Grid square = new Grid(24, 24, 0.06, true);
        InitialState patchy = InitialState.named("patchy");
        Land plot = Lands.run(Lands.started(new Landscape(CRUST, square, null, DEFAULT), 200, patchy, 1), 3);
        Land region = Lands.run(
                Lands.started(new Landscape(CRUST, new Grid(2, 1, 1e4, false), square, DEFAULT), 200, patchy, 2), 3);
        assertThat(region.patch(0, 0)).containsExactly(Lands.field(plot, 0)).isNotEqualTo(region.patch(0, 1));
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 0", "false, 0.02", "true, 0.02"})
    void aPlotHasTheSameBitsOnAnyNumberOfThreads(boolean periodic, double slope) {
        Landscape landscape =
                new Landscape(CRUST, new Grid(203, 171, 0.05, periodic), null, DEFAULT, Terrain.plane(slope, 120));
        double[][] results = new double[3][];
        double[] residuals = new double[3];
        int[] threads = {1, 2, 8};
        for (int i = 0; i < threads.length; i++) {
            Land land = Lands.started(landscape, 250, InitialState.named("patchy"), threads[i]);
            land.set("V", CellValues.of(10));
            land.setSeedBank(CellValues.of(0.1));
            results[i] = Lands.field(Lands.run(land, 0.02), 3);
            residuals[i] = land.waterBudget().orElseThrow().residual();
        }
        assertThat(results[1]).containsExactly(results[0]);
        assertThat(results[2]).containsExactly(results[0]);
        assertThat(residuals).containsOnly(residuals[0]);
    }

    @Test
    void seedFallsUnevenlyButInFullAndBringsSpores() {
        Landscape landscape = new Landscape(CRUST, new Grid(1, 1, 1e4, false), new Grid(40, 40, 1, true), DEFAULT);
        Land land = Lands.started(
                landscape,
                0,
                new InitialState(InitialState.DEFAULT, Map.of("B", CellValues.of(0), "C", CellValues.of(0))),
                1);
        Map.of(
                        "Lambda_B",
                        0.0,
                        "M_B",
                        0.0,
                        "Lambda_CW",
                        0.0,
                        "Lambda_CH",
                        0.0,
                        "M_C",
                        0.0,
                        "phi_B",
                        0.0,
                        "phi_C",
                        0.0,
                        "D_B",
                        0.0)
                .forEach((name, value) -> land.set(name, CellValues.of(value)));
        land.set(Model.RAIN, CellValues.of(100));
        land.setSeedBank(CellValues.of(0.1));
        Lands.run(land, 1);
        assertThat(land.meanBiomass()).isCloseTo(0.1, within(1e-12));
        assertThat(land.mean(1)).isCloseTo(1e-7, within(1e-18));
        // Of exponential weights, 1 - 1/e lie below the mean.
        assertThat(Arrays.stream(land.patch(0, 0)).filter(b -> b < 1e-4).count() / 1600.0)
                .isCloseTo(1 - 1 / Math.E, within(0.04));
    }
}
