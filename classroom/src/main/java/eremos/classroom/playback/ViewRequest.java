package eremos.classroom.playback;

import org.jspecify.annotations.Nullable;

/**
 * What the user has asked to see: some futures, a year, and perhaps a cell or a household to inspect.
 *
 * @param year the state at the start of this year is shown
 */
public record ViewRequest(
        FuturePair futures, int year, @Nullable Selection selection) {
    /**
     * A cell or a household that is being inspected.
     *
     * @param side 0 for what happened, and 1 for the what-if
     * @param id a cell's index, or a household's number
     */
    public record Selection(int side, boolean household, long id) {}

    public ViewRequest(FuturePair futures, int year) {
        this(futures, year, null);
    }

    boolean inspects(int side) {
        return selection != null && selection.side() == side;
    }

    public ViewRequest at(int other) {
        ScenarioVariant variant = futures.actual();
        return new ViewRequest(futures, Math.max(variant.opened().start(), Math.min(variant.end(), other)), selection);
    }

    public ViewRequest of(FuturePair other) {
        return new ViewRequest(other, year, null).inspecting(selection).at(year);
    }

    /** The map of a what-if that has been ended stays on the screen for a moment, but cannot be inspected. */
    public ViewRequest inspecting(@Nullable Selection other) {
        boolean exists = other != null && other.side() < futures.variants().size();
        return new ViewRequest(futures, year, exists ? other : null);
    }
}
