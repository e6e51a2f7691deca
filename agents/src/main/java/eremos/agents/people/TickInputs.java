package eremos.agents.people;

import eremos.agents.events.EventEffects;
import java.util.Map;

/**
 * The time, the rules and the events of one tick, as people need them.
 *
 * @param number counted from 0 at the start
 * @param years its length, which is less than a whole tick's only at the end of a run
 * @param month that in which it begins, from 1
 * @param rain the maps of the livelihood's symbols for rain, if it uses any
 */
public record TickInputs(
        long number,
        double time,
        int month,
        double years,
        int ticksPerYear,
        PeopleRules rules,
        EventEffects effects,
        Map<String, double[]> rain) {
    double end() {
        return time + years;
    }

    /**
     * How long those who are turned back in this tick count as trapped. It is half a year however short the ticks are, since
     * people try no more often in shorter ones.
     */
    double trappedYears() {
        return years * ticksPerYear / 2;
    }
}
