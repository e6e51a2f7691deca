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
        boolean kept = selection != null && selection.side() < other.scripts().size();
        return new Wish(other, year, kept ? selection : null).at(year);
    }

    public Wish inspecting(@Nullable Selection other) {
        return new Wish(futures, year, other);
    }
}
