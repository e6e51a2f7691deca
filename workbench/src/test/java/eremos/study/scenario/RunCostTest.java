package eremos.study.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.agents.simulation.RunSetup;
import org.junit.jupiter.api.Test;

class RunCostTest extends SmallScenario {
    @Test
    void pointsAreCellsTimesTheirPatch() {
        assertThat(RunCost.points(setup("land.patch={points: 10, size_m: 5}").landscape()))
                .isEqualTo(600);
    }

    @Test
    void fixedStepsAreCountedWithTheSpinUpAndThePauses() {
        RunSetup setup = setup("solver.step_years=0.1; time.spin_up_years=3");
        assertThat(RunCost.spinUpSteps(setup)).isEqualTo(30);
        assertThat(RunCost.steps(setup)).isEqualTo(70);
        assertThat(RunCost.steps(setup("solver.step_years=0.5; output.every_years=0.05")))
                .isEqualTo(80);
    }

    /** The method is of second order, so a hundredth of the error needs ten times the steps. */
    @Test
    void aTighterToleranceNeedsMoreSteps() {
        assertThat(RunCost.steps(setup("solver.tolerance=1e-5")) / RunCost.steps(setup()))
                .isCloseTo(10, within(1e-9));
    }

    /** docs/commands.md gives 320 bytes for an agent. */
    @Test
    void householdsAddToTheMemoryAndTheTime() {
        RunSetup peopled = setup("people={density_km2: 1000, agents: 1000}");
        assertThat(RunCost.agents(peopled)).isCloseTo(1000, within(100.0));
        assertThat(RunCost.memoryBytes(peopled) - RunCost.memoryBytes(setup()))
                .isCloseTo(320 * RunCost.agents(peopled), within(1e-3));
        assertThat(RunCost.processorSeconds(peopled)).isGreaterThan(RunCost.processorSeconds(setup()));
    }

    /** Four more times, each with 6 cells of 5 doubles: two fields, biomass, people and rain. */
    @Test
    void eachFurtherMapAddsItsDoublesToTheDisk() {
        assertThat(RunCost.diskBytes(read("output.maps_every_years=0.5")) - RunCost.diskBytes(read()))
                .isEqualTo(4 * 6 * 5 * 8);
    }

    @Test
    void aGridBeyondAnyArrayIsNotOfferedMoreMemory() {
        assertRefused(
                "land.grid={columns: 100000, rows: 100000, cell_m: 1}",
                "land.grid asks for 10,000,000,000 points",
                "Ask for fewer.");
    }

    @Test
    void sizesHaveTwoDigits() {
        assertThat(RunCost.size(123 * 1024 * 1024)).isEqualTo("120 MB");
        assertThat(RunCost.size(1.5 * 1024 * 1024 * 1024)).isEqualTo("1.5 GB");
    }
}
