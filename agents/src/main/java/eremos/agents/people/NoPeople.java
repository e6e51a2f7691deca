package eremos.agents.people;

import eremos.agents.events.Region;
import eremos.common.grid.CellValues;
import eremos.common.state.SavedState;
import eremos.land.Land;
import sim.engine.SimState;

/** The population of a run without people. */
final class NoPeople implements Population {
    @Override
    public void assess(Land land, TickInputs tick) {}

    @Override
    public double[] harvestRates() {
        return CellValues.of(0);
    }

    @Override
    public void live(SimState state, TickInputs tick) {}

    @Override
    public double people() {
        return 0;
    }

    @Override
    public double people(Region region) {
        return 0;
    }

    @Override
    public double peoplePerKm2(int cell) {
        return 0;
    }

    @Override
    public double total(PeopleFlow flow) {
        return 0;
    }

    @Override
    public double total(PeopleFlow flow, Region region) {
        return 0;
    }

    @Override
    public double trappedYears(Region region) {
        return 0;
    }

    @Override
    public void resetTotals() {}

    @Override
    public void save(SavedState out) {}

    @Override
    public void restore(SavedState in) {}
}
