package eremos.agents.people;

/** People who went from one cell to another in a tick. Either end may be {@link Household#OUTSIDE}. */
public record Move(int from, int to, double people) {}
