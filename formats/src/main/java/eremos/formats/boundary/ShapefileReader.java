package eremos.formats.boundary;

import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.formats.crs.Crs;
import eremos.formats.file.Origin;
import eremos.formats.raster.SideFiles;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons of an ESRI shapefile: shapes from its .shp, attributes from its .dbf, and the system from its .prj. */
final class ShapefileReader {
    /** The file code 9994. */
    static final String BEGINNING = "\0\0'\n";

    private static final int HEADER_BYTES = 100;
    private static final int BOX_BYTES = 4 * Double.BYTES;

    /** Plain, with heights, and with measures. The last two have their further values after the points. */
    private static final Set<Integer> POLYGON_TYPES = Set.of(5, 15, 25);

    private ShapefileReader() {}

    static BoundaryFile read(InputFile file) {
        Origin origin = Origin.of(file);
        SideFiles sides = new SideFiles(file);
        String stem = SideFiles.stem(file.fileName());
        InputFile table = sides.attributes()
                .orElseThrow(() -> origin.error("has no " + stem + ".dbf beside it, which holds the districts' names. A"
                        + " shapefile is several files: copy its .dbf and its .prj into the same folder."));
        List<Optional<Map<String, String>>> rows = DbaseReader.read(table, sides.codePage());
        List<Geometry> shapes = shapes(file);
        if (rows.size() != shapes.size()) {
            throw origin.error("has " + shapes.size() + " shapes, but " + table.fileName() + " has " + rows.size()
                    + " rows. They are from different shapefiles: copy all its files again.");
        }
        List<Feature> features = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).isPresent()) {
                features.add(new Feature(i + 1, rows.get(i).get(), shapes.get(i)));
            }
        }
        Crs crs = sides.projection()
                .map(prj -> Crs.parse(TextDecoder.read(prj, 1)))
                .orElse(Crs.NONE);
        if (crs.isKnown()) {
            return new BoundaryFile(origin, features, crs, false, List.of());
        }
        String fault = "has no " + stem + ".prj beside it that gives its coordinate system";
        if (!BoundaryFile.inDegrees(features)) {
            throw origin.error(
                    fault + ". Copy that file into the same folder, or write one that holds the system's code,"
                            + " such as EPSG:32632.");
        }
        String warning = file + " " + fault + ", so its numbers are taken as longitudes and latitudes in WGS 84. To be"
                + " sure, copy that file into the same folder.";
        return new BoundaryFile(origin, features, Crs.WGS84, false, List.of(warning));
    }

    private static List<Geometry> shapes(InputFile file) {
        ByteBuffer bytes = ByteBuffer.wrap(file.bytes(BoundaryFile.LIMIT_MEGABYTES));
        List<Geometry> shapes = new ArrayList<>();
        try {
            // Lengths count words of two bytes.
            long end = 2L * bytes.getInt(24);
            for (int at = HEADER_BYTES; at < end; ) {
                int length = 2 * bytes.getInt(at + Integer.BYTES);
                shapes.add(shape(bytes.slice(at + 2 * Integer.BYTES, length).order(ByteOrder.LITTLE_ENDIAN)));
                at += 2 * Integer.BYTES + length;
            }
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
            throw Origin.of(file)
                    .error("is cut short or damaged, at shape " + (shapes.size() + 1) + ". Copy or download it again.");
        }
        return shapes;
    }

    private static Geometry shape(ByteBuffer record) {
        if (!POLYGON_TYPES.contains(record.getInt())) {
            return Polygons.join(List.of());
        }
        record.position(Integer.BYTES + BOX_BYTES);
        int parts = Objects.checkIndex(record.getInt(), record.remaining());
        int points = Objects.checkIndex(record.getInt(), record.remaining());
        int[] starts = IntStream.rangeClosed(0, parts)
                .map(part -> part < parts ? record.getInt() : points)
                .toArray();
        Coordinate[] all = new Coordinate[points];
        Arrays.setAll(all, point -> new Coordinate(record.getDouble(), record.getDouble()));
        return assemble(IntStream.range(0, parts)
                .mapToObj(part -> Polygons.ring(
                        Arrays.copyOfRange(all, starts[part], Objects.checkIndex(starts[part + 1], points + 1))))
                .filter(ring -> !ring.isEmpty())
                .toList());
    }

    /** Outer rings run clockwise. Each other ring is a hole in the smallest of those that holds it, if one does. */
    private static Geometry assemble(List<LinearRing> rings) {
        Map<Boolean, List<LinearRing>> byAnticlockwise =
                rings.stream().collect(Collectors.partitioningBy(ring -> Orientation.isCCWArea(ring.getCoordinates())));
        List<Shell> shells = byAnticlockwise.getOrDefault(false, List.of()).stream()
                .sorted(Comparator.comparingDouble(
                        ring -> ring.getEnvelopeInternal().getArea()))
                .map(ring -> new Shell(ring, new IndexedPointInAreaLocator(ring), new ArrayList<>()))
                .toList();
        List<Polygon> parts = new ArrayList<>();
        for (LinearRing ring : byAnticlockwise.getOrDefault(true, List.of())) {
            shells.stream()
                    .filter(shell -> shell.holds(ring))
                    .findFirst()
                    .ifPresentOrElse(
                            shell -> shell.holes().add(ring), () -> parts.add(Polygons.FACTORY.createPolygon(ring)));
        }
        shells.forEach(shell -> parts.add(
                Polygons.FACTORY.createPolygon(shell.ring(), shell.holes().toArray(LinearRing[]::new))));
        return Polygons.join(parts);
    }

    private record Shell(LinearRing ring, IndexedPointInAreaLocator locator, List<LinearRing> holes) {
        /** A hole may touch its shell, so its first point that is not on the shell decides. */
        boolean holds(LinearRing hole) {
            return ring.getEnvelopeInternal().covers(hole.getEnvelopeInternal())
                    && Arrays.stream(hole.getCoordinates())
                                    .mapToInt(locator::locate)
                                    .filter(location -> location != Location.BOUNDARY)
                                    .findFirst()
                                    .orElse(Location.INTERIOR)
                            == Location.INTERIOR;
        }
    }
}
