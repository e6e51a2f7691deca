package eremos.agents.events;

import eremos.common.grid.Grid;

/**
 * A named set of cells.
 *
 * @param cells in rising order
 */
public record Region(String name, int[] cells) {
    public static final String EVERYWHERE = "all";

    public static Region everywhere(Grid grid) {
        return new Region(EVERYWHERE, grid.inside().toArray());
    }
}
