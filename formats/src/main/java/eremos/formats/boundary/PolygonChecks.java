package eremos.formats.boundary;

import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Finds polygons that are invalid or overlap. Published boundaries often have slivers and tiny loops, which do no harm. */
public final class PolygonChecks {
    /** A repair that changes a shape's area by less than this share is made without asking. */
    private static final double HARMLESS_REPAIR = 1e-3;

    /** Two districts may share this much of the smaller one's area. */
    private static final double HARMLESS_OVERLAP = 0.02;

    private PolygonChecks() {}

    /** The feature's shape, repaired with a warning if its fault is tiny. {@code name} is what messages call it. */
    public static Geometry valid(InputFile file, Feature feature, String name, Consumer<String> warn) {
        Geometry shape = feature.shape();
        TopologyValidationError fault = new IsValidOp(shape).getValidationError();
        if (fault == null) {
            return shape;
        }
        Geometry repaired = GeometryFixer.fix(shape);
        String what = "the polygon of " + name + " is not valid ("
                + fault.getMessage().toLowerCase(Locale.ROOT) + " at " + place(fault.getCoordinate()) + ")";
        String cure = Ogr2ogr.command("-makevalid", file);
        if (!(Math.abs(repaired.getArea() - shape.getArea()) < HARMLESS_REPAIR * repaired.getArea())) {
            throw Origin.of(file)
                    .part("feature " + feature.number())
                    .error(what + ", so its area is in doubt. Redraw it, or repair it with: " + cure);
        }
        warn.accept(file + ": " + what + ". It was repaired, which hardly changes its area. To repair the file, use: "
                + cure);
        return repaired;
    }

    /** One shape from valid parts, which may touch. */
    public static Geometry union(List<Geometry> parts) {
        return parts.size() == 1 ? parts.get(0) : OverlayNGRobust.union(parts);
    }

    /** Refuses valid shapes of which two overlap by more than a sliver. */
    public static void requireApart(Origin origin, List<String> names, List<Geometry> shapes) {
        STRtree index = new STRtree();
        IntStream.range(0, shapes.size())
                .forEach(i -> index.insert(shapes.get(i).getEnvelopeInternal(), i));
        for (int i = 0; i < shapes.size(); i++) {
            for (Object found : index.query(shapes.get(i).getEnvelopeInternal())) {
                int j = (Integer) found;
                if (j <= i) {
                    continue;
                }
                Geometry both = OverlayNGRobust.overlay(shapes.get(i), shapes.get(j), OverlayNG.INTERSECTION);
                double share = both.getArea()
                        / Math.min(shapes.get(i).getArea(), shapes.get(j).getArea());
                if (share > HARMLESS_OVERLAP) {
                    throw origin.error(
                            "has districts that overlap: " + names.get(i) + " and " + names.get(j) + " share "
                                    + Math.round(100 * share) + "% of the smaller one, around "
                                    + place(both.getInteriorPoint().getCoordinate())
                                    + ". Cut one out of the other; or, if the file mixes levels such as provinces and districts,"
                                    + " keep one level with districts.where.");
                }
            }
        }
    }

    private static String place(Coordinate point) {
        return "x " + Numbers.rounded(point.x, 7) + ", y " + Numbers.rounded(point.y, 7);
    }
}
