package eremos.simulation;

import eremos.events.Event;
import eremos.events.Region;
import eremos.land.Landscape;
import eremos.land.Start;
import eremos.people.Settlement;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Everything that decides a run.
 *
 * @param noise the relative spread put on the first biomass
 * @param conditions those of the spin-up, and of the run until the first change
 * @param changes the conditions from each of these times on
 */
public record Setup(
        long seed,
        Clock clock,
        Landscape landscape,
        Start start,
        double noise,
        Settlement settlement,
        Conditions conditions,
        NavigableMap<Double, Conditions> changes,
        List<Event> events,
        List<Region> regions,
        Thresholds thresholds) {

    public Setup withSeed(long other) {
        return new Setup(
                other, clock, landscape, start, noise, settlement, conditions, changes, events, regions, thresholds);
    }

    public Conditions conditionsAt(double time) {
        Map.Entry<Double, Conditions> change = changes.floorEntry(time);
        return change == null ? conditions : change.getValue();
    }

    /** Whether rain reaches the land unevenly through the year, at any time of the run. */
    public boolean isSeasonal() {
        return isSeasonal(conditions) || changes.values().stream().anyMatch(this::isSeasonal);
    }

    boolean isSeasonal(Conditions during) {
        return !landscape.model().annualRain()
                && during.climate().rain().meanTiming().isPresent();
    }

    /** The people whom the events bring during the run. */
    public double settlers() {
        double people = 0;
        for (Event event : events) {
            if (event.kind() == Event.Kind.SETTLERS_KM2) {
                double years = Math.min(event.until(), clock.end()) - Math.max(event.from(), clock.start());
                double km2 = event.region().cells().length * landscape.grid().cellKm2();
                people += event.amount() * km2 * (years < 0 ? 0 : event.isInstant() ? 1 : years);
            }
        }
        return people;
    }
}
