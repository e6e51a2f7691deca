package eremos.cli;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.formats.boundary.BoundaryFile;
import eremos.formats.boundary.Feature;
import eremos.formats.boundary.Polygons;
import eremos.formats.crs.Crs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What {@code eremos check} says of a file of boundaries. */
final class BoundarySummary {
    private static final int EXAMPLES = 3;

    private BoundarySummary() {}

    static List<String> lines(BoundaryFile file) {
        List<Feature> features = file.features();
        List<Geometry> shapes = features.stream()
                .map(Feature::shape)
                .filter(shape -> !shape.isEmpty())
                .toList();
        List<String> lines = new ArrayList<>();
        lines.add(file.origin().name() + " holds " + Phrasing.count(features.size(), "feature", "features") + ".");
        lines.add("  Shapes:  " + shapes.size() + " with polygons, of which "
                + shapes.stream().filter(Geometry::isValid).count() + " valid; "
                + Numbers.grouped(
                        shapes.stream().mapToDouble(Geometry::getNumPoints).sum()) + " points");
        Crs crs = file.crs();
        lines.add("  System:  " + crs.problem().orElse(crs.toString()));
        if (!shapes.isEmpty() && !crs.isGeographic()) {
            lines.add("  Extent:  " + extent(Polygons.extent(shapes), "x", "y"));
        }
        if (crs.problem().isEmpty()) {
            Envelope degrees = Polygons.extent(Polygons.converted(shapes, crs, Crs.WGS84));
            if (!degrees.isNull()) {
                lines.add("  Extent:  " + extent(degrees, "longitude", "latitude"));
            }
        }
        lines.add(file.attributes().isEmpty() ? "  It has no attributes." : "  Attributes:");
        file.attributes().forEach(attribute -> lines.add("    " + attribute + ": " + values(features, attribute)));
        return lines;
    }

    private static String extent(Envelope extent, String x, String y) {
        return x + " " + Numbers.rounded(extent.getMinX(), 7) + " to " + Numbers.rounded(extent.getMaxX(), 7) + ", " + y
                + " " + Numbers.rounded(extent.getMinY(), 7) + " to " + Numbers.rounded(extent.getMaxY(), 7);
    }

    private static String values(List<Feature> features, String attribute) {
        List<String> values = features.stream()
                .map(feature -> feature.attribute(attribute))
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
        if (values.isEmpty()) {
            return "always empty";
        }
        return (values.size() == features.size()
                        ? "one value for each feature"
                        : Phrasing.count(values.size(), "value", "values"))
                + values.stream().limit(EXAMPLES).collect(Collectors.joining("', '", " ('", "'"))
                + (values.size() > EXAMPLES ? " and others)" : ")");
    }
}
