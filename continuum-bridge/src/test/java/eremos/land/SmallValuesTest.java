package eremos.land;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import eremos.land.solver.SolverMethod;
import eremos.land.solver.SolverWarning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fields near zero, against solutions in closed form. */
@Tag("slow")
class SmallValuesTest {
    /** At 400 mm it grows by 12 a year towards 150, and without rain it dies at the same rate. */
    private static final String GRASS = "initial: 150, diffusion: 1e-3, rate: 0.06 * rain * u * (1 - u / 300) - 12 * u";

    private static final Grid CELL = new Grid(1, 1, 1000, false);

    @TempDir
    Path folder;

    /** Each is stepped in another way. */
    static Stream<Grid> grids() {
        return Stream.of(CELL, new Grid(2, 2, 1000, false), new Grid(8, 8, 1, false));
    }

    private Land land(String field, Grid grid, SolverMethod method) throws IOException {
        return Lands.started(
                new Landscape(Lands.model(folder, field), grid, null, method),
                400,
                InitialState.named(InitialState.DEFAULT),
                1);
    }

    private static double after(Land land, double rain, double years) {
        land.set(Model.RAIN, CellValues.of(rain));
        return Lands.run(land, years).meanBiomass();
    }

    @ParameterizedTest
    @MethodSource("grids")
    void aRemnantKeepsItsSizeAndGrowsBackOnTime(Grid grid) throws IOException {
        Land land = land(GRASS, grid, Lands.DEFAULT);
        assertThat(Math.log(after(land, 0, 30) / 150)).isCloseTo(-360, withinPercentage(0.1));
        // The logistic curve is at half of 150 just when the drought's years have been made good.
        double yearsLate = Math.log(150 / after(land, 400, 30) - 1) / 12;
        assertThat(yearsLate).isCloseTo(0, within(0.001 * 60));
        assertThat(after(land, 400, 2)).isCloseTo(150, withinPercentage(0.1));
        assertThat(land.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("grids")
    void aRemnantTooSmallForTheNumbersIsHeldAndItsReturnGetsAWarning(Grid grid) throws IOException {
        Land land = land(GRASS, grid, Lands.DEFAULT);
        assertThat(after(land, 0, 80)).isCloseTo(1e-250, withinPercentage(1e-6));
        assertThat(land.warnings()).isEmpty();
        assertThat(after(land, 400, 52)).isCloseTo(150, withinPercentage(0.1));
        assertThat(land.warnings()).containsExactly(SolverWarning.REMNANT_TOO_SMALL);
    }

    @ParameterizedTest
    @MethodSource("grids")
    void fixedStepsThatAreTooLongKeepTheRemnantAndWarn(Grid grid) throws IOException {
        Land land = land(GRASS, grid, new SolverMethod.Fixed(0.25));
        assertThat(after(land, 0, 2)).isBetween(1e-12, 1e-6);
        assertThat(after(land, 400, 8)).isCloseTo(150, withinPercentage(0.1));
        assertThat(land.warnings()).containsExactly(SolverWarning.STEPS_TOO_LONG);

        Land shorter = land(GRASS, grid, new SolverMethod.Fixed(0.01));
        assertThat(after(shorter, 0, 2)).isCloseTo(150 * Math.exp(-24), withinPercentage(2));
        assertThat(shorter.warnings()).isEmpty();
    }

    @Test
    void eulerStepsKillAsTheyDoInStellaAndWarn() throws IOException {
        Land land = land(GRASS, CELL, new SolverMethod.Euler(0.125));
        assertThat(after(land, 0, 1)).isZero();
        assertThat(land.warnings()).contains(SolverWarning.KILLED_BY_EULER_STEP);

        Land alive = land(GRASS, CELL, new SolverMethod.Euler(0.05));
        assertThat(after(alive, 0, 1)).isCloseTo(150 * Math.pow(0.4, 20), withinPercentage(1e-6));
        assertThat(alive.warnings()).containsExactly(SolverWarning.STEPS_TOO_LONG);

        Land shorter = land(GRASS, CELL, new SolverMethod.Euler(0.005));
        assertThat(after(shorter, 0, 1)).isCloseTo(150 * Math.pow(0.94, 200), withinPercentage(1e-6));
        assertThat(shorter.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("grids")
    void plantsDieOutBelowTheModelsThreshold(Grid grid) throws IOException {
        for (SolverMethod method :
                new SolverMethod[] {Lands.DEFAULT, new SolverMethod.Fixed(0.01), new SolverMethod.Euler(0.001)}) {
            // A year without rain leaves 150 exp(-12), which is 0.00092.
            Land spared = land(GRASS + ", extinct_below: 0.0008", grid, method);
            after(spared, 0, 1);
            assertThat(after(spared, 400, 3)).isCloseTo(150, withinPercentage(0.1));

            Land dead = land(GRASS + ", extinct_below: 0.001 * k", grid, method);
            assertThat(after(dead, 0, 1)).isZero();
            assertThat(after(dead, 400, 3)).isZero();
            assertThat(dead.biomassBudget().flows().get("dieback")).isCloseTo(-150, withinPercentage(0.5));
            assertThat(dead.warnings()).isEmpty();
        }
    }

    @Test
    void clearingCanKillAndSeedCanTakeHoldAgain() throws IOException {
        Land land = land(GRASS + ", extinct_below: 1", CELL, Lands.DEFAULT);
        land.clear(0, 0.999);
        assertThat(after(land, 400, 2)).isZero();
        land.setSeedBank(CellValues.of(1e-6));
        assertThat(after(land, 400, 4)).isCloseTo(150, withinPercentage(0.1));
    }

    @Test
    void aThresholdNeedsAFieldThatStopsAtZero() {
        assertThatThrownBy(() -> Lands.model(folder, GRASS + ", extinct_below: 1, signed: true"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fields.u.extinct_below")
                .hasMessageContaining("Remove one of them");
        assertThatThrownBy(() -> Lands.model(folder, GRASS + ", extinct_below: -1"))
                .hasMessageContaining("fields.u.extinct_below");
    }

    @ParameterizedTest
    @MethodSource("grids")
    void equationsThatReachZeroDoSoInFewSteps(Grid grid) throws IOException {
        // (2 - t / 2)^2, and 4 - 2 t.
        for (var law :
                Map.of("-sqrt(u)", 2.25, "-2", 2.0, "-2 * u / (u + 1e-9)", 2.0).entrySet()) {
            Land land = land("initial: 4, diffusion: 1e-3, rate: " + law.getKey(), grid, Lands.DEFAULT);
            assertThat(after(land, 0, 1)).as(law.getKey()).isCloseTo(law.getValue(), withinPercentage(0.1));
            assertThat(after(land, 0, 5)).as(law.getKey()).isCloseTo(0, within(1e-5));
            assertThat(land.steps()).as(law.getKey()).isLessThan(3000);
        }
    }

    @ParameterizedTest
    @MethodSource("grids")
    void aChainOfFieldsStartsFromNothing(Grid grid) throws IOException {
        Path file = Files.writeString(folder.resolve("chain.yaml"), """
                name: chain
                fields:
                  a: {initial: 0, rate: 1, diffusion: 1e-3}
                  b: {initial: 0, rate: a}
                  c: {initial: 0, rate: b}
                  d: {initial: 0, rate: c}
                  e: {initial: 0, rate: d}
                biomass: {field: e, t_km2: 1}
                """);
        Landscape landscape = new Landscape(ModelReader.read(InputFile.file(file)), grid, null, Lands.DEFAULT);
        Land land = Lands.started(landscape, 0, InitialState.named(InitialState.DEFAULT), 1);
        assertThat(after(land, 0, 2)).isCloseTo(32.0 / 120, withinPercentage(0.2));
        // These fields feed each other, and so get a tenth of the tolerance.
        assertThat(land.steps()).isLessThan(10_000);
    }

    @Test
    void aRoughStartOfAFastFieldIsSmoothed() throws IOException {
        Grid grid = new Grid(16, 16, 0.1, false);
        double[] rough = new Random(1).doubles(grid.cells(), 1, 2).toArray();
        Landscape landscape =
                new Landscape(Lands.model(folder, "initial: 1, rate: 0, diffusion: 1e5"), grid, null, Lands.DEFAULT);
        Land land = Lands.run(
                Lands.started(landscape, 0, new InitialState(InitialState.DEFAULT, Map.of("u", rough)), 1), 0.5);
        assertThat(Lands.field(land, 0))
                .containsExactly(CellValues.expand(CellValues.of(CellValues.mean(rough)), rough.length), within(1e-3));
    }

    @Test
    void aCellOnWhichNothingMovesDependsOnNoOtherAndOnNoThread() throws IOException {
        Model model = Lands.model(folder, "initial: 150, rate: 0.06 * rain * u * (1 - u / 300) - 12 * u");
        Grid grid = new Grid(70, 70, 1000, false);
        double[] rain = new Random(1).doubles(grid.cells(), 0, 800).toArray();
        Land[] lands = new Land[2];
        for (int threads = 1; threads <= 2; threads++) {
            Land land = Lands.started(
                    new Landscape(model, grid, null, Lands.DEFAULT),
                    0,
                    InitialState.named(InitialState.DEFAULT),
                    threads);
            land.set(Model.RAIN, rain);
            lands[threads - 1] = Lands.run(land, 1);
        }
        assertThat(Lands.field(lands[1], 0)).isEqualTo(Lands.field(lands[0], 0));
        assertThat(lands[1].biomassBudget()).isEqualTo(lands[0].biomassBudget());
        assertThat(lands[0].biomassBudget().relativeResidual()).isCloseTo(0, within(1e-9));
        for (int cell = 0; cell < grid.cells(); cell += 701) {
            Land alone = Lands.started(
                    new Landscape(model, CELL, null, Lands.DEFAULT), 0, InitialState.named(InitialState.DEFAULT), 1);
            double growth = 0.06 * rain[cell] - 12;
            double exact = 150 / (Math.exp(-growth) - 150 * 0.0002 * rain[cell] * Math.expm1(-growth) / growth);
            assertThat(lands[0].biomass(cell))
                    .isCloseTo(exact, withinPercentage(0.05))
                    .isCloseTo(after(alone, rain[cell], 1), withinPercentage(1e-9));
        }
    }
}
