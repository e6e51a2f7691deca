package eremos.agents.events;

import eremos.land.PlantingPlan;
import org.jspecify.annotations.Nullable;

/**
 * Something done to a region, from one instant until just before another.
 *
 * @param until equal to {@code from} for an event that happens at an instant; infinite for one that never ends
 * @param amount per year if the event lasts, and in all if it does not
 * @param plan for that kind of event, already moved to its years and cut to its region
 */
public record Event(
        String name,
        Kind kind,
        double amount,
        double from,
        double until,
        Region region,
        @Nullable PlantingPlan plan) {
    /** Any event but a plan. */
    public Event(String name, Kind kind, double amount, double from, double until, Region region) {
        this(name, kind, amount, from, until, region, null);
    }

    /** What an event does. Each is named for its key in a scenario. */
    public enum Kind {
        RAIN_FACTOR,
        SETTLERS_KM2,
        AID_T_PER_PERSON,
        FENCE,
        CLEAR,
        SOW_T_KM2,
        PLAN
    }

    public boolean isInstant() {
        return from == until;
    }

    /** Whether it acts in the tick that starts at this time. */
    public boolean actsAt(double time) {
        return time == from || (time > from && time < until);
    }
}
