package eremos.people;

import eremos.events.Region;
import eremos.land.Land;
import sim.engine.SimState;

/** The people of a landscape. */
public interface Population {
    /** Reads every rate of a tick from the land as it now is. */
    void assess(Land land, Tick tick);

    /** The map of the shares of biomass that are taken in a year, as last assessed. */
    double[] harvestRates();

    /** Births, deaths, moves and settlers, at the rates last assessed. */
    void live(SimState state, Tick tick);

    double people();

    double people(Region region);

    double peoplePerKm2(int cell);

    /** The people to whom something has happened since the start. */
    double total(Flow flow);
}
