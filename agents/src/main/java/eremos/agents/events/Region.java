package eremos.agents.events;

import eremos.common.grid.Grid;
import java.util.Set;

/**
 * A named set of cells.
 *
 * @param cells in rising order
 */
public record Region(String name, int[] cells) {
    public static final String EVERYWHERE = "all";

    /** In tables of moves, any place beyond the landscape's border. */
    public static final String OUTSIDE = "outside";

    /** In tables of moves, the cells that are in no region. */
    public static final String ELSEWHERE = "elsewhere";

    /** Names that no district may have. */
    public static final Set<String> RESERVED = Set.of(EVERYWHERE, OUTSIDE, ELSEWHERE);

    public static Region everywhere(Grid grid) {
        return new Region(EVERYWHERE, grid.inside().toArray());
    }
}
