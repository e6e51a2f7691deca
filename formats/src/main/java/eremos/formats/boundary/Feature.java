package eremos.formats.boundary;

import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/**
 * One entry of a file of boundaries.
 *
 * @param number its position in the file, from 1
 * @param attributes as text. A whole number has no decimals, and a missing value is empty
 * @param shape its polygons. It is empty if the entry is a point or a line, or has no geometry
 */
public record Feature(int number, Map<String, String> attributes, Geometry shape) {
    public String attribute(String name) {
        return attributes.getOrDefault(name, "");
    }
}
