package eremos.agents.simulation;

import static eremos.agents.simulation.TestLandscape.tick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.agents.events.Event;
import eremos.agents.people.PeopleFlow;
import eremos.agents.people.PeopleSetup;
import eremos.agents.weather.UniformRain;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values come from a separate implementation of the same rules in Python, or are worked out by hand. */
@Tag("slow")
class LucdmTest {
    @ParameterizedTest
    @CsvSource({
        "false, 1946, 592.3786, 20.8330",
        "false, 1952, 540.6498, 99.0232",
        "false, 1980, 203.8079, 62.0785",
        "false, 2000, 104.6240, 27.8139",
        "false, 2050, 589.1381, 24.0877",
        "true, 1946, 592.3786, 20.8330",
        "true, 1952, 540.6498, 99.0232",
        "true, 1980, 198.4880, 61.9625",
        "true, 2000, 48.7441, 4.5349",
        "true, 2050, 596.1461, 18.1168"
    })
    void steadyRainGivesTheReferenceTable(boolean erosion, int year, double biomass, double people) {
        TestLandscape world = new TestLandscape().withSettlers();
        world.erosion = erosion;
        double[][] run = world.biomassAndPeople();
        assertThat(run[0][tick(year)]).isCloseTo(biomass, within(5.1e-5));
        assertThat(run[1][tick(year)]).isCloseTo(people, within(5.1e-5));
    }

    @ParameterizedTest
    @CsvSource({"false, 15.5", "true, 22"})
    void randomRainGivesTheReferenceStatistics(boolean erosion, double recoveryYears) {
        int runs = 4000;
        List<Double> before = new ArrayList<>();
        List<Double> after = new ArrayList<>();
        List<Double> recoveries = new ArrayList<>();
        int fallen = 0;
        for (int seed = 0; seed < runs; seed++) {
            TestLandscape world = new TestLandscape().withSettlers();
            world.seed = seed;
            world.erosion = erosion;
            world.rain = new UniformRain(100, 1000);
            double[][] run = world.biomassAndPeople();
            before.add(run[1][tick(1946)]);
            after.add(run[1][tick(1952)]);
            int lowest = 0;
            for (int i = 0; i < run[0].length; i++) {
                lowest = run[0][i] < run[0][lowest] ? i : lowest;
            }
            int back = lowest;
            while (back < run[0].length && run[0][back] < 400) {
                back++;
            }
            fallen += run[0][lowest] < 200 ? 1 : 0;
            if (run[0][lowest] < 200 && back < run[0].length) {
                recoveries.add((back - lowest) / 2.0);
            }
        }
        String found = median(before) + " " + median(after) + " " + median(recoveries) + " " + fallen;
        assertThat(median(before)).as(found).isCloseTo(21.2, within(0.2));
        assertThat(median(after)).as(found).isCloseTo(99.4, within(0.2));
        assertThat(median(recoveries)).as(found).isCloseTo(recoveryYears, within(1.0));
        // Two samples of 4,000 differ by 0.011 as a rule.
        assertThat(fallen / (double) runs).as(found).isCloseTo(0.56, within(0.035));
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().skip(values.size() / 2).findFirst().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 8})
    void householdsFollowTheLumpedModelUntil1960(double density) {
        TestLandscape lumped = new TestLandscape().withSettlers();
        lumped.years = 60;
        lumped.people = new PeopleSetup(PeopleSetup.Kind.LUMPED, CellValues.of(density), 1);
        TestLandscape agents = new TestLandscape().withSettlers().withHouseholds(20_000, density);
        agents.years = 60;
        agents.famine = 0.2;
        double[][] expected = lumped.biomassAndPeople();
        double[][] found = agents.biomassAndPeople();
        for (int tick = 0; tick <= tick(1960); tick++) {
            assertThat(found[0][tick]).isCloseTo(expected[0][tick], withinPercentage(3));
            assertThat(found[1][tick]).isCloseTo(expected[1][tick], withinPercentage(3));
        }
        assertThat(lumped.run().population().total(PeopleFlow.IMMIGRANTS) > 1).isEqualTo(density == 8);
    }

    @ParameterizedTest
    @CsvSource({"800, 0, 29", "800, 0.9, 20", "800, 5, 0", "6, 0, 6"})
    void harvestIsTheNeedLessAidUpToTwiceTheBiomass(double biomass, double aid, double taken) {
        // At x = 40 each of 20 people needs 2.9 t a year; below x = 10, 1 t.
        TestLandscape world = new TestLandscape().event(Event.Kind.AID_T_PER_PERSON, aid, 1900, 1901);
        world.years = 0.5;
        world.initial = Map.of("B", CellValues.of(biomass));
        assertThat(world.run().land().harvested()).isCloseTo(taken, within(1e-9));
    }

    @Test
    void aCellCollapsesAndRecoversAgainstItsReference() {
        TestLandscape world = new TestLandscape().event(Event.Kind.CLEAR, 0.99, 1905, 1905);
        world.people = PeopleSetup.NONE;
        world.spinUp = 60;
        world.years = 60;
        RegionOutcome outcome = world.run().outcomes().get(0);
        // The root of B 0.37 intact(B / 800) + 10 = 0.15 B, between the table's points at 0.8 and 0.9.
        double a = 0.37 * 2.45 / 800;
        double b = 0.37 * 2.405 - 0.15;
        double steady = (b + Math.sqrt(b * b + 40 * a)) / (2 * a);
        assertThat(outcome.reference()).isCloseTo(steady, within(1e-6));
        assertThat(outcome.collapsedAt()).hasValue(1905.5);
        double[] biomass = world.biomassAndPeople()[0];
        int back = tick(1905.5 + outcome.recoveryYears().orElseThrow());
        assertThat(0.5 * steady).isBetween(biomass[back - 1], biomass[back]);
        assertThat(outcome.degradedCellYears())
                .isPositive()
                .isEqualTo(Arrays.stream(biomass).filter(t -> t < 0.2 * steady).count() / 2.0);
    }

    /** Cleared land regains 5 t/km² in a tick, and so stays under a fifth of 500 for the 2 years. */
    @Test
    void threadsStepEachOfManyCellsOnce() {
        TestLandscape world = new TestLandscape();
        world.grid = new Grid(150, 100, 1000, false);
        world.threads = 3;
        world.people = PeopleSetup.NONE;
        world.years = 2;
        double[] start = new double[world.grid.cells()];
        Arrays.setAll(start, cell -> cell % 5 == 0 ? 1 : 500);
        world.initial = Map.of("B", start);
        try (Simulation run = world.event(Event.Kind.CLEAR, 1, 1900, 1900).run()) {
            assertThat(run.cells().stream()
                            .mapToDouble(CellAgent::getDegradedYears)
                            .toArray())
                    .containsExactly(Arrays.stream(start)
                            .map(first -> first == 1 ? 0 : 2)
                            .toArray());
            assertThat(run.outcomes().get(0).degradedShare()).isEqualTo(0.8);
            assertThat(run.outcomes().get(0).bareCells()).isEqualTo(3000);
        }
    }

    @Test
    void aCellThatIsBareByNatureIsNeverDegraded() {
        TestLandscape world = new TestLandscape().event(Event.Kind.CLEAR, 1, 1900, 1900);
        world.initial = Map.of("B", CellValues.of(4.9));
        world.threads = 2;
        world.parameters.put("seed_bank", CellValues.of(0));
        RegionOutcome outcome = world.run().outcomes().get(0);
        assertThat(outcome.biomass()).isZero();
        assertThat(outcome.bareCells()).isEqualTo(1);
        assertThat(outcome.degradedCellYears()).isZero();
        assertThat(outcome.collapsedAt()).isEmpty();
    }
}
