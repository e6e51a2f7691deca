package eremos.agents.people;

import eremos.agents.events.EventEffects;

/**
 * The time, the rules and the events of one tick, as people need them.
 *
 * @param number counted from 0 at the start
 * @param years its length, which is less than a whole tick's only at the end of a run
 */
public record TickInputs(
        long number, double time, double years, int ticksPerYear, PeopleRules rules, EventEffects effects) {

    /**
     * How long those who are turned back in this tick count as trapped. It is half a year however short the ticks are, since
     * people try no more often in shorter ones.
     */
    double trappedYears() {
        return years * ticksPerYear / 2;
    }

    /** Whether the people behind a cell's fence try to leave. They do when it goes up, and then each January and July. */
    boolean triesToLeaveFence(int cell) {
        return !effects.wasFenced(cell) || 2 * time == Math.rint(2 * time);
    }
}
