package eremos.land.indicators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.InitialState;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.model.Model;
import eremos.land.model.Models;
import eremos.land.solver.SolverMethod;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class SimulatedPatternsTest {
    private static BiomassMap biomass(Land land) {
        Grid grid = land.landscape().grid();
        return BiomassMap.inCells(
                grid.columns(),
                grid.rows(),
                IntStream.range(0, grid.cells()).mapToDouble(land::biomass).toArray());
    }

    /** The values were computed apart from this code, from other random blobs on four times this area. */
    @ParameterizedTest
    @CsvSource({"165, SPOTS, 0.12, 31", "270, STRIPES, 0.58, 120", "315, GAPS, 0.84, 158"})
    void theCrustModelMakesItsThreePatterns(double rain, PatternType pattern, double cover, double tonnes) {
        Landscape plot = new Landscape(
                Models.builtIn("crust"), new Grid(128, 128, 0.05, false), null, new SolverMethod.Adaptive(1e-3));
        try (Land land = new Land(plot, 1, 1)) {
            land.set(Model.RAIN, CellValues.of(rain));
            land.start(InitialState.named("patchy"), 0, 1);
            land.advance(0, 400);
            PatternIndicators found = PatternIndicators.ofBiomass(biomass(land));
            assertThat(found.pattern()).isEqualTo(pattern);
            assertThat(found.cover()).isCloseTo(cover, within(0.02));
            assertThat(found.mean()).isCloseTo(tonnes, withinPercentage(3));
        }
    }

    /** The highest biomass at any tenth of the second year. */
    private static double peak(Model model, SolverMethod method) {
        try (Land land = new Land(new Landscape(model, new Grid(20, 20, 0.4, false), null, method), 1, 1)) {
            land.set(Model.RAIN, CellValues.of(383.25));
            land.start(InitialState.named(InitialState.STEADY), 0.01, 1);
            land.advance(0, 1);
            double peak = 0;
            for (int tenth = 0; tenth < 10; tenth++) {
                land.advance(1 + tenth / 10.0, 0.1);
                peak = Math.max(peak, biomass(land).known().max().orElseThrow());
            }
            return peak;
        }
    }

    @Test
    void atItsOwnToleranceTheClimateModelsSpotsDoNotPulse() {
        Model model = Models.builtIn("climate");
        assertThat(peak(model, new SolverMethod.Adaptive(model.tolerance())))
                .isCloseTo(peak(model, new SolverMethod.Fixed(2e-5)), withinPercentage(3));
    }
}
