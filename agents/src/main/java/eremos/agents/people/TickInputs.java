package eremos.agents.people;

import eremos.agents.events.EventEffects;

/**
 * The time, the rules and the events of one tick, as people need them.
 *
 * @param number counted from 0 at the start
 * @param years its length, which is less than half a year only at the end of a run
 */
public record TickInputs(long number, double time, double years, PeopleRules rules, EventEffects effects) {}
