package eremos.agents.people;

/** What can happen to people. Each is named for its column in the results. */
public enum PeopleFlow {
    BIRTHS,
    DEATHS,
    /** These are among the deaths. */
    FAMINE_DEATHS,
    SETTLERS,
    IMMIGRANTS,
    EMIGRANTS,
    /** From one cell to another. */
    MOVED,
    /** In distress, with no place to go, and turned back at the border. They count again each tick that they try. */
    TRAPPED
}
