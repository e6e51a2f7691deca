package eremos.land;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.Grid;
import eremos.common.input.InputFile;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import eremos.land.solver.SolverMethod;
import eremos.land.solver.SolverWarning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with several living fields, roots, oscillations and fast losses, against solutions in closed form. */
class AwkwardModelsTest {
    private static final String GRIDS = "eremos.land.SmallValuesTest#grids";
    private static final String GRASS = "{initial: 150, rate: 0.06 * rain * B * (1 - B / 300) - 12 * B}";
    private static final Grid CELL = new Grid(1, 1, 1000, false);

    @TempDir
    Path folder;

    /** The biomass is B. */
    private Land land(String fields, Grid grid, SolverMethod method) throws IOException {
        String text = "{name: test, parameters: {p: 1}, tables: {cover: [[0, 0], [1000, 1000]]}, fields: {" + fields
                + "}, biomass: {field: B, t_km2: 1}}";
        Model model = ModelReader.read(InputFile.file(Files.writeString(folder.resolve("model.yaml"), text)));
        return Lands.started(
                new Landscape(model, grid, null, method), 400, InitialState.named(InitialState.DEFAULT), 1);
    }

    private static Land after(Land land, double years, double... rain) {
        land.set(Model.RAIN, rain);
        return Lands.run(land, years);
    }

    @Test
    void theOrderOfFieldsDoesNotDecideExtinction() throws IOException {
        String fields = "B: " + GRASS + ", L: {initial: 1, rate: -0.01 * L}";
        Land fixed = after(after(land(fields, CELL, new SolverMethod.Fixed(0.25)), 2, 0), 8, 400);
        assertThat(fixed.meanBiomass()).isCloseTo(150, withinPercentage(0.1));
        Land euler = after(land(fields, CELL, new SolverMethod.Euler(0.125)), 1, 0);
        assertThat(euler.warnings()).contains(SolverWarning.KILLED_BY_EULER_STEP);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.06 * rain * cover(G)",
                "0.06 * rain * G^p",
                "min(0.06 * rain * G, 30 * rain)",
                "0.06 * rain * G + 1e-30 * rain"
            })
    void aSecondSpeciesKeepsItsRemnant(String growth) throws IOException {
        Land land = land(
                "B: {initial: 1, rate: 0}, G: {initial: 100, rate: '" + growth + " - 12 * G'}", CELL, Lands.DEFAULT);
        assertThat(after(land, 3, 0).mean(1)).isCloseTo(100 * Math.exp(-36), withinPercentage(0.5));
        assertThat(after(land, 3, 400).mean(1)).isCloseTo(100, withinPercentage(0.5));
    }

    @Test
    void aRemnantAnywhereInAPlotIsFollowed() throws IOException {
        Grid grid = new Grid(128, 128, 1, false);
        int dry = 77 * 128 + 101;
        Land land = land("B: " + GRASS + ", W: {initial: 40, rate: 400 - 10 * W, diffusion: 10}", grid, Lands.DEFAULT);
        after(
                land,
                3,
                IntStream.range(0, grid.cells())
                        .mapToDouble(cell -> cell == dry ? 0 : 400)
                        .toArray());
        assertThat(after(land, 3, 400).biomass(dry)).isCloseTo(75, withinPercentage(10));
    }

    /** With no rain, the root of H falls by 50 a year from 4. All that leaves H reaches B. */
    @ParameterizedTest
    @MethodSource(GRIDS)
    void aStoreThatDrainsByItsRootFillsAndEmpties(Grid grid) throws IOException {
        Land land = land(
                "B: {initial: 0, rate: 100 * sqrt(H), diffusion: 1e-3}, H: {initial: 0, rate: rain - 100 * H^0.5}",
                grid,
                Lands.DEFAULT);
        for (int round = 1; round <= 2; round++) {
            assertThat(after(land, 2, 400).mean(1)).isCloseTo(16, withinPercentage(0.1));
            assertThat(after(land, 0.04, 0).mean(1)).isCloseTo(4, withinPercentage(1));
            assertThat(after(land, 2, 0).mean(1)).isCloseTo(0, within(1e-5));
            assertThat(land.meanBiomass()).isCloseTo(800 * round, withinPercentage(0.1));
        }
        assertThat(land.steps()).isLessThan(5000);
    }

    /** B is t, and so W settles where 400 = W (30 + sqrt(t)). */
    @ParameterizedTest
    @MethodSource(GRIDS)
    void waterMayDependOnTheRootOfPlantsThatStartFromNothing(Grid grid) throws IOException {
        Land land = land(
                "B: {initial: 0, rate: 1, diffusion: 1e-3}, W: {initial: 10, rate: rain - 30 * W - W * sqrt(B)}",
                grid,
                Lands.DEFAULT);
        assertThat(after(land, 4, 400).mean(1)).isCloseTo(400.0 / 32, withinPercentage(0.1));
    }

    /** It spirals out from (100, 100) as exp(2 t), at 40 radians a year. */
    @Test
    void aSmallOscillationThatGrowsIsNotDamped() throws IOException {
        String fields =
                "B: {initial: 100.0001, rate: 2 * (B - 100) - 40 * (Y - 100)}, Y: {initial: 100, rate: 40 * (B - 100) + 2 * (Y - 100)}";
        Land land = after(land(fields, CELL, Lands.DEFAULT), 6, 400);
        assertThat(Math.hypot(land.mean(0) - 100, land.mean(1) - 100))
                .isCloseTo(1e-4 * Math.exp(12), withinPercentage(15));
    }

    /** Lotka and Volterra's equations keep 0.1 B - 5 ln B + 0.5 H - 6 ln H, through some 13 cycles here. */
    @ParameterizedTest
    @MethodSource(GRIDS)
    void grazersAndGrassKeepToTheirCycle(Grid grid) throws IOException {
        Land land = land(
                "B: {initial: 100, rate: 6 * B - 0.5 * B * H, diffusion: 1e-3}, H: {initial: 2, rate: 0.1 * B * H - 5 * H}",
                grid,
                Lands.DEFAULT);
        double first = conserved(land);
        assertThat(conserved(after(land, 20, 400))).isCloseTo(first, withinPercentage(0.2));
    }

    private static double conserved(Land land) {
        return 0.1 * land.mean(0) - 5 * Math.log(land.mean(0)) + 0.5 * land.mean(1) - 6 * Math.log(land.mean(1));
    }

    @Test
    void cellsThatDieFastOneAfterAnotherDoNotKeepAllStepsShort() throws IOException {
        Grid grid = new Grid(20, 20, 1000, false);
        Land land = land("B: {initial: 100, rate: -rain * B / (B + 0.01), diffusion: 1}", grid, Lands.DEFAULT);
        after(
                land,
                10,
                IntStream.range(0, grid.cells())
                        .mapToDouble(cell -> 1000.0 / (cell + 5))
                        .toArray());
        // The last cell loses 1000 / 404 a year.
        assertThat(land.biomass(399)).isCloseTo(100 - 10_000.0 / 404, withinPercentage(0.1));
        assertThat(land.biomass(50)).isLessThan(1e-3);
        assertThat(land.steps()).isLessThan(20_000);
    }
}
