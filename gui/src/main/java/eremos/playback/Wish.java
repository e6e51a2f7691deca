package eremos.playback;

import org.jspecify.annotations.Nullable;

/**
 * What is to be shown.
 *
 * @param year the state at its start
 */
public record Wish(Futures futures, int year, @Nullable Selection selection) {
    /**
     * A cell or a household that is being inspected.
     *
     * @param side 0 for what happened, and 1 for the what-if
     * @param id a cell's index, or a household's number
     */
    public record Selection(int side, boolean household, long id) {}

    public Wish at(int other) {
        Script script = futures.actual();
        return new Wish(futures, Math.max(script.origin().start(), Math.min(script.end(), other)), selection);
    }

    public Wish of(Futures other) {
        return new Wish(other, year, null).inspecting(selection).at(year);
    }

    /** The map of a what-if that has been ended stays on the screen for a moment, but cannot be inspected. */
    public Wish inspecting(@Nullable Selection other) {
        boolean exists = other != null && other.side() < futures.scripts().size();
        return new Wish(futures, year, exists ? other : null);
    }
}
