package eremos.agents.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.agents.events.Event;
import eremos.agents.events.Region;
import eremos.agents.people.Household;
import eremos.agents.people.Households;
import eremos.agents.people.Move;
import eremos.agents.people.PeopleFlow;
import eremos.common.grid.Grid;
import eremos.common.state.StateMismatch;
import java.util.List;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private static TestLandscape troubled() {
        TestLandscape world = new TestLandscape();
        world.years = 60;
        world.spinUp = 5;
        world.grid = new Grid(4, 3, 5000, false);
        world.erosion = true;
        world.famine = 0.2;
        world.openness = 0.5;
        return world.withHouseholds(300, 20).event(Event.Kind.CLEAR, 0.99, 1910, 1930, 0, 1, 2, 3, 4);
    }

    private static byte[] snapshotAt(TestLandscape world, double time) {
        Simulation simulation = world.simulation();
        simulation.start();
        while (simulation.time() < time) {
            simulation.step();
        }
        return simulation.snapshot();
    }

    private static Simulation goOn(TestLandscape world, byte[] snapshot) {
        Simulation simulation = world.simulation();
        simulation.startFrom(snapshot);
        simulation.runOn();
        return simulation;
    }

    private static List<List<Household.Stay>> histories(Simulation simulation) {
        return ((Households) simulation.population())
                .agents().stream().map(Household::history).toList();
    }

    @Test
    void goingOnGivesTheSameBitsAsNeverStopping() {
        Simulation whole = troubled().run();
        for (PeopleFlow flow :
                List.of(PeopleFlow.MOVED, PeopleFlow.EMIGRANTS, PeopleFlow.IMMIGRANTS, PeopleFlow.TRAPPED)) {
            assertThat(whole.population().total(flow)).as(flow.name()).isPositive();
        }
        for (double time : new double[] {1900, 1912.5, 1931, 1960}) {
            Simulation resumed = goOn(troubled(), snapshotAt(troubled(), time));
            assertThat(resumed.snapshot()).isEqualTo(whole.snapshot());
            assertThat(histories(resumed)).isEqualTo(histories(whole));
            assertThat(resumed.land().biomassBudget()).isEqualTo(whole.land().biomassBudget());
            assertThat(resumed.outcomes().get(0).meanBiomass())
                    .isEqualTo(whole.outcomes().get(0).meanBiomass());
        }
    }

    @Test
    void anEventAddedAfterTheSnapshotActsAsIfItHadAlwaysBeenPlanned() {
        TestLandscape planned = troubled().event(Event.Kind.RAIN_FACTOR, 0.3, 1940, 1950);
        assertThat(goOn(planned, snapshotAt(troubled(), 1940)).snapshot())
                .isEqualTo(planned.run().snapshot())
                .isNotEqualTo(troubled().run().snapshot());
    }

    @Test
    void lumpedPeopleGoOnAlike() {
        TestLandscape world = new TestLandscape().withSettlers();
        assertThat(goOn(world, snapshotAt(world, 1949.5)).snapshot())
                .isEqualTo(world.run().snapshot());
    }

    @Test
    void aSharedSpinUpChangesNothing() {
        TestLandscape empty = troubled().withHouseholds(1, 0);
        Simulation simulation = troubled().simulation();
        assertThat(simulation.spinUpKey()).isEqualTo(empty.simulation().spinUpKey());
        simulation.startAfter(empty.simulation().saveSpinUp());
        simulation.runOn();
        assertThat(simulation.snapshot()).isEqualTo(troubled().run().snapshot());
    }

    @Test
    void movesAddUpToTheTotals() {
        Simulation simulation = troubled().simulation();
        double[] sums = new double[3];
        simulation.addObserver(run -> {
            for (Move move : run.population().moves()) {
                sums[move.from() < 0 ? 0 : move.to() < 0 ? 1 : 2] += move.people();
            }
        });
        simulation.run();
        assertThat(sums)
                .containsExactly(
                        simulation.population().total(PeopleFlow.IMMIGRANTS),
                        simulation.population().total(PeopleFlow.EMIGRANTS),
                        simulation.population().total(PeopleFlow.MOVED));
    }

    @Test
    void anotherGridIsRefused() {
        byte[] snapshot = snapshotAt(troubled(), 1901);
        assertThatThrownBy(() -> new TestLandscape().simulation().startFrom(snapshot))
                .isInstanceOf(StateMismatch.class)
                .hasMessageContaining("4 by 3");
    }

    @Test
    void aRegionNamedAllIsNotTakenForTheWholeLandscape() {
        TestLandscape world = troubled();
        world.regions = List.of(new Region("all", new int[] {0}));
        assertThat(goOn(world, snapshotAt(world, 1931)).snapshot())
                .isEqualTo(world.run().snapshot());
    }
}
