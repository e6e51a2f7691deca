package eremos.study.scenario;

import eremos.agents.events.Region;
import java.util.List;

/**
 * A region that comes from a file of boundaries. Districts share no cells.
 *
 * @param label what people call it, where its name is a code
 * @param outline its rings, thinned for drawing. Each is x0, y0, x1, y1 and so on, in cells east and south of the grid's
 *     north-west corner
 */
public record District(Region region, String label, List<double[]> outline) {
    public String name() {
        return region.name();
    }
}
