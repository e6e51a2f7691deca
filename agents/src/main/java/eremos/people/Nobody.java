package eremos.people;

import eremos.events.Region;
import eremos.land.Land;
import eremos.land.Maps;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import sim.engine.SimState;

/** Land that is left alone. */
final class Nobody implements Population {
    @Override
    public void assess(Land land, Tick tick) {}

    @Override
    public double[] harvestRates() {
        return Maps.of(0);
    }

    @Override
    public void live(SimState state, Tick tick) {}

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
    public double total(Flow flow) {
        return 0;
    }

    @Override
    public double total(Flow flow, Region region) {
        return 0;
    }

    @Override
    public double trappedYears(Region region) {
        return 0;
    }

    @Override
    public void resetTotals() {}

    @Override
    public void save(StateWriter out) {}

    @Override
    public void restore(StateReader in) {}
}
