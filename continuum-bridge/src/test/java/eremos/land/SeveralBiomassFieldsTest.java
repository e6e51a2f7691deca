package eremos.land;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.InputException;
import eremos.land.analysis.UniformStates;
import eremos.land.model.Model;
import eremos.land.model.Models;
import eremos.land.solver.SolverMethod;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Leaves, in units of 10 t/km², fall as litter, in units of 2 t/km², and no weight is lost. They start at 30 and 8 t/km².
 * The leaves come last in the file, and first in the biomass.
 */
class SeveralBiomassFieldsTest {
    private static final String BIOMASS = "fields: {leaf: 10, litter: 2}";
    private static final Grid CELLS = new Grid(2, 2, 1000, false);

    @TempDir
    Path folder;

    private Model model(String litter, String biomass) {
        return Models.written(folder, """
                name: leaves
                parameters: {full: 50}
                fields:
                  soil: {initial: 7, rate: 0}
                  litter: {initial: 4, %s}
                  leaf: {initial: 3, rate: -leaf}
                biomass: {%s}
                """.formatted(litter, biomass));
    }

    private static Land started(Model model, String solver, String start, double noise) {
        SolverMethod method = switch (solver) {
            case "euler" -> new SolverMethod.Euler(1e-4);
            case "fixed" -> new SolverMethod.Fixed(0.005);
            default -> new SolverMethod.Adaptive(1e-5);
        };
        Grid patch = solver.equals("patches") ? new Grid(4, 4, 1, true) : null;
        Land land = new Land(new Landscape(model, CELLS, patch, method), 1, 1);
        land.start(InitialState.named(start), noise, 1);
        return land;
    }

    private Land started(String biomass) {
        return started(model("rate: 5 * leaf", biomass), "cells", InitialState.DEFAULT, 0);
    }

    /** The total follows B' = 6 - B / 2 from 38, and the leaves L' = 5 - 3 L / 2 from 30. */
    @ParameterizedTest
    @ValueSource(strings = {"cells", "fixed", "euler", "patches", "transport"})
    void harvestTakesFromEachAndSeedGoesToTheFirst(String solver) {
        String litter = "rate: 5 * leaf, seed_input: 0.5, diffusion: " + (solver.equals("transport") ? 1 : 0);
        try (Land land = started(model(litter, BIOMASS), solver, InitialState.DEFAULT, 0)) {
            land.takeBiomassYears();
            land.setHarvestRate(CellValues.of(0.5));
            land.setSeedBank(CellValues.of(solver.equals("patches") ? 1e-9 : 2));
            land.setSowing(CellValues.of(solver.equals("patches") ? 5 : 3));
            land.advance(0, 2);
            double integral = 24 + 52 * (1 - Math.exp(-1));
            assertThat(land.biomass(1)).isCloseTo(12 + 26 * Math.exp(-1), withinPercentage(0.02));
            assertThat(10 * land.mean(2)).isCloseTo((10 + 80 * Math.exp(-3)) / 3, withinPercentage(0.02));
            assertThat(land.mean(0)).isEqualTo(7);
            assertThat(land.takeBiomassYears()[1]).isCloseTo(integral, withinPercentage(0.02));
            MassBudget budget = land.biomassBudget();
            assertThat(land.harvested()).isCloseTo(integral / 2, withinPercentage(0.02));
            assertThat(budget.flows().get("seed_bank") + budget.flows().get("sown"))
                    .isCloseTo(12, within(1e-6));
            assertThat(budget.flows().get("growth") - budget.flows().get("dieback"))
                    .isCloseTo(0, within(1e-9));
            assertThat(budget.residual()).isCloseTo(0, within(1e-3));
        }
    }

    @Test
    void clearingTakesFromEachAndSowingAddsToTheFirst() {
        try (Land land = started(model("rate: 0, extinct_below: 1", BIOMASS), "patches", InitialState.DEFAULT, 0)) {
            land.clear(0, 0.5);
            land.sow(0, 20);
            land.clear(1, 0.9);
            assertThat(new double[] {land.mean(1, 0), land.mean(2, 0), land.mean(1, 1), land.mean(2, 1)})
                    .containsExactly(new double[] {2, 3.5, 0, 0.3}, within(1e-12));
            assertThat(land.patchBiomass(0)).hasSize(16).containsOnly(39);
            Map<String, Double> flows = land.biomassBudget().flows();
            assertThat(flows.get("cleared")).isCloseTo(-(19 + 35) / 4.0, within(1e-12));
            assertThat(flows.get("sown")).isCloseTo(5, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cells", "fixed", "euler"})
    void whatAnyOfThemLosesIsInTheBudget(String solver) {
        try (Land land = started(model("rate: -litter, extinct_below: 2", BIOMASS), solver, InitialState.DEFAULT, 0)) {
            land.advance(0, 1);
            assertThat(land.mean(1)).isZero();
            assertThat(land.biomassBudget().flows().get("dieback")).isCloseTo(30 * Math.exp(-1) - 38, within(0.01));
        }
        try (Land land = started(model("rate: -8", BIOMASS), solver, InitialState.DEFAULT, 0)) {
            land.advance(0, 1);
            assertThat(land.biomassBudget().flows().get("clipped")).isCloseTo(8, within(0.01));
        }
    }

    @Test
    void noiseAndABareStartActOnAllOfThem() {
        Model model = model("rate: 0", BIOMASS);
        try (Land noisy = started(model, "cells", InitialState.DEFAULT, 0.2);
                Land bare = started(model, "cells", InitialState.BARE, 0)) {
            assertThat(noisy.biomass(0)).isNotEqualTo(noisy.biomass(1));
            assertThat(noisy.mean(1, 1) / noisy.mean(2, 1)).isCloseTo(4.0 / 3, within(1e-12));
            assertThat(bare.meanBiomass()).isZero();
            assertThat(bare.mean(0)).isEqualTo(7);
        }
    }

    /** The cells hold 0, 19, 38 and 138 t/km². */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                | 0.75
            , cover_above: 35                                 | 0.5
            , cover: (10 * leaf + 2 * litter) / full          | 0.535
            , cover: 'min(1, leaf)'                           | 0.75
            """)
    void coverIsAnExpressionOrAThresholdOnTheTotal(String cover, double expected) {
        try (Land land = started(BIOMASS + cover)) {
            land.clear(0, 1);
            land.clear(1, 0.5);
            land.sow(3, 100);
            assertThat(land.cover()).isCloseTo(expected, within(1e-12));
            assertThat(land.cover(new int[] {0, 3})).isEqualTo(0.5);
        }
    }

    @Test
    void theGreenestStateIsThatWithTheGreatestTotal() {
        Model model = Models.written(folder, """
                name: rivals
                fields:
                  grass: {initial: 1, rate: grass * (1 - grass - 2 * shrub)}
                  shrub: {initial: 1, rate: shrub * (1 - shrub - 2 * grass)}
                biomass: {fields: {grass: 100, shrub: 500}}
                """);
        assertThat(new UniformStates(model).greenest(name -> 1).orElseThrow())
                .containsExactly(new double[] {0, 1}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fields: {}                                       | such as {soil: 1}
            fields: [leaf, litter]                           | biomass.fields
            fields: {laef: 1}                                | leaf
            fields: {leaf: 0}                                | biomass.fields.leaf
            fields: {leaf: 1}, t_km2: 1                      | biomass.t_km2 cannot go with 'fields'
            fields: {leaf: 1}, cover: 1, cover_above: 2      | biomass.cover_above cannot go with 'cover'
            fields: {leaf: 1}, cover: 20 * leaf              | biomass.cover is 60 at the fields' initial values
            """)
    void aFaultyBiomassIsRefused(String biomass, String message) {
        assertThatThrownBy(() -> model("rate: 0", biomass))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
