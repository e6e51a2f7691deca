package eremos.agents.livelihood;

import org.jspecify.annotations.Nullable;

/**
 * A way in which households of one type move, change their type, or both.
 *
 * @param about why they do, for the inspector
 * @param search how they choose a cell, if that is their target
 * @param becomes the position of the type that they have afterwards
 */
public record MoveRule(
        String name,
        String about,
        Formula rate,
        Target target,
        @Nullable Search search,
        int becomes) {
    /** Where a move leads. */
    public enum Target {
        SAME_CELL,
        CHOSEN_CELL,
        HOME,
        OUTSIDE
    }

    /**
     * The choice of a cell. Each condition holds where its formula is above 0.
     *
     * @param where the condition for a cell to be weighed at all
     * @param room the condition for the chosen cell to take the household in
     * @param otherwise the name of the move that those who find no place try instead
     */
    public record Search(
            Formula weight,
            Formula where,
            Formula rangeKm,
            Formula room,
            @Nullable String otherwise) {}
}
