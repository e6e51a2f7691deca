package eremos.formats.boundary;

import eremos.formats.crs.Crs;
import eremos.formats.crs.CrsTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** Builds and converts polygons. */
public final class Polygons {
    static final GeometryFactory FACTORY = new GeometryFactory();

    /** A straight border bends in another system, so no side is left longer than this share of its shape's width. */
    private static final double LONGEST_SIDE = 0.02;

    private Polygons() {}

    /** A ring through these points. It is empty if they are too few to enclose anything. */
    static LinearRing ring(Coordinate[] points) {
        CoordinateList closed = new CoordinateList(points, false);
        closed.closeRing();
        return closed.size() < 4 ? FACTORY.createLinearRing() : FACTORY.createLinearRing(closed.toCoordinateArray());
    }

    static Geometry join(List<Polygon> parts) {
        return FACTORY.createMultiPolygon(
                parts.stream().filter(part -> !part.isEmpty()).toArray(Polygon[]::new));
    }

    static List<Polygon> parts(Geometry shape) {
        List<Polygon> parts = new ArrayList<>();
        PolygonExtracter.getPolygons(shape, parts);
        return parts;
    }

    /** The outer rings and the holes. */
    public static List<LinearRing> rings(Geometry shape) {
        List<LinearRing> rings = new ArrayList<>();
        for (Polygon part : parts(shape)) {
            rings.add(part.getExteriorRing());
            IntStream.range(0, part.getNumInteriorRing())
                    .mapToObj(part::getInteriorRingN)
                    .forEach(rings::add);
        }
        return rings;
    }

    public static Envelope extent(List<Geometry> shapes) {
        Envelope extent = new Envelope();
        shapes.forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
        return extent;
    }

    /** The shapes in another coordinate system. One that has no place there is empty. */
    public static List<Geometry> converted(List<Geometry> shapes, Crs from, Crs to) {
        if (from.equals(to)) {
            return shapes;
        }
        CrsTransform transform = from.to(to);
        return shapes.stream().map(shape -> converted(shape, transform)).toList();
    }

    /** A copy in another coordinate system. It is empty if some point has no place there. */
    public static Geometry converted(Geometry shape, CrsTransform transform) {
        Densifier densifier = new Densifier(shape);
        densifier.setDistanceTolerance(
                LONGEST_SIDE * shape.getEnvelopeInternal().getDiameter());
        densifier.setValidate(false);
        Geometry copy = densifier.getResultGeometry().copy();
        Coordinate[] points = copy.getCoordinates();
        double[] x = Arrays.stream(points).mapToDouble(Coordinate::getX).toArray();
        double[] y = Arrays.stream(points).mapToDouble(Coordinate::getY).toArray();
        transform.apply(x, y);
        for (int i = 0; i < points.length; i++) {
            points[i].setX(x[i]);
            points[i].setY(y[i]);
        }
        copy.geometryChanged();
        return Arrays.stream(x).anyMatch(Double::isNaN) ? join(List.of()) : copy;
    }
}
