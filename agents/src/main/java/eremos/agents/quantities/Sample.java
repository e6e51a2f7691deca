package eremos.agents.quantities;

import eremos.agents.people.Population;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.Land;

/**
 * A run at one instant, from which quantities are read.
 *
 * @param rain a map of the rain since the sample before, in mm per year
 */
public record Sample(Simulation simulation, double[] rain) {
    /** A sample with none before it, whose rain is therefore NaN. */
    public Sample(Simulation simulation) {
        this(simulation, CellValues.of(Double.NaN));
    }

    public Land land() {
        return simulation.land();
    }

    public Population people() {
        return simulation.population();
    }

    public Grid grid() {
        return land().landscape().grid();
    }
}
