package eremos.agents.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.agents.events.Region;
import eremos.agents.people.Household;
import eremos.agents.people.Households;
import eremos.agents.people.PeopleFlow;
import eremos.common.grid.Grid;
import eremos.common.state.StateMismatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Snapshots that release 0.1.0 took in 1910. The expected values are those of its run.json. */
class FormatOneSnapshotTest {
    private static TestLandscape twoCells() {
        TestLandscape world = new TestLandscape();
        world.grid = new Grid(2, 1, 1000, false);
        world.regions = List.of(new Region("west", new int[] {0}));
        return world;
    }

    private static Simulation resume(TestLandscape world, String name) throws IOException {
        Simulation simulation = world.simulation();
        simulation.startFrom(Files.readAllBytes(Path.of("src/test/resources/format-1", name + ".snapshot")));
        return simulation;
    }

    @Test
    void householdsKeepTheirCountsAndTheirHistories() throws IOException {
        Simulation run = resume(twoCells().withHouseholds(100, 300), "households");
        assertThat(run.time()).isEqualTo(1910);
        assertThat(Stream.of(PeopleFlow.values()).map(run.population()::total))
                .containsExactly(80.0, 210.0, 169.0, 0.0, 0.0, 463.0, 209.0, 0.0);
        List<Household> households = ((Households) run.population()).agents();
        assertThat(households.stream().mapToInt(Household::members).sum()).isEqualTo(7);
        assertThat(households)
                .allSatisfy(household ->
                        assertThat(household.history().get(0).since()).isEqualTo(1900));
        RegionOutcome west = run.outcomes().get(1);
        assertThat(List.of(west.people(), west.degradedCellYears(), west.meanBiomass(), west.biomass()))
                .containsExactly(1.0, 8.0, 108.02290453929879, 5.061166327999332);
        assertThat(run.wholeLandscape().collapsedAt()).hasValue(1902.5);
    }

    @Test
    void lumpedPeopleKeepTheirTotals() throws IOException {
        Simulation run = resume(twoCells(), "lumped");
        assertThat(run.population().people()).isEqualTo(9.812732674085986);
        assertThat(run.population().total(PeopleFlow.EMIGRANTS)).isEqualTo(629.9288511280635);
        assertThat(run.wholeLandscape().lowestBiomass()).isEqualTo(5.336381724313775);
    }

    @Test
    void anotherGridIsRefusedInWords() {
        assertThatThrownBy(() -> resume(new TestLandscape(), "lumped"))
                .isInstanceOf(StateMismatch.class)
                .hasMessageContaining("it has a grid of 2 by 1 cells");
    }
}
