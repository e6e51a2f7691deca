package eremos.events;

import java.util.stream.IntStream;

/**
 * A named set of cells.
 *
 * @param cells in rising order
 */
public record Region(String name, int[] cells) {
    public static final String EVERYWHERE = "all";

    public static Region everywhere(int cells) {
        return new Region(EVERYWHERE, IntStream.range(0, cells).toArray());
    }
}
