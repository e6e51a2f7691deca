package eremos.formats.boundary;

import eremos.common.input.InputFile;
import eremos.formats.crs.Crs;
import eremos.formats.file.FileStart;
import eremos.formats.file.Origin;
import eremos.formats.raster.RasterReader;
import eremos.formats.raster.SideFiles;
import java.io.File;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * The polygons of a GeoJSON file, a shapefile, or a raster of codes.
 *
 * @param crs the system of their coordinates. It is unknown only for a raster that names none
 * @param fromRaster whether they are the outlines of a raster's pixels, which are always valid and never overlap
 */
public record BoundaryFile(Origin origin, List<Feature> features, Crs crs, boolean fromRaster, List<String> warnings) {
    /** The one attribute of a raster's polygons. */
    public static final String CODE = "code";

    /** About five million points, which take some 500 MB of memory while they are checked. */
    public static final int LIMIT_MEGABYTES = 100;

    public static BoundaryFile read(InputFile file) {
        if (RasterReader.isRaster(file)) {
            return RasterPolygoniser.read(file);
        }
        String start = FileStart.of(file);
        if (start.startsWith("PK")) {
            throw Origin.of(file).error("is a zip archive. Unpack it, and name the .shp or .geojson file in it.");
        }
        if (!file.bundled() && new File(file.location()).length() > (long) LIMIT_MEGABYTES << 20) {
            throw Origin.of(file)
                    .error("is over " + LIMIT_MEGABYTES + " MB, the limit for a file of boundaries. Thin its"
                            + " points, as with: " + Ogr2ogr.command("-simplify 0.001", file)
                            + ". That tolerance is in the file's unit, and 0.001 degrees is about 100 m.");
        }
        if (file.fileName().matches("(?i).*\\.(shx|dbf)")) {
            throw Origin.of(file)
                    .error("is a side file of a shapefile. Name " + SideFiles.stem(file.fileName()) + ".shp instead.");
        }
        if (start.startsWith(ShapefileReader.BEGINNING)) {
            return ShapefileReader.read(file);
        }
        if (holdsPolygons(file)) {
            return GeoJsonReader.read(file);
        }
        throw Origin.of(file)
                .error("is not GeoJSON, the .shp of a shapefile, or a raster. Convert a GeoPackage or KML file"
                        + " with: " + Ogr2ogr.command("-t_srs EPSG:4326", file));
    }

    /** Whether a file starts as GeoJSON or a shapefile does. */
    public static boolean holdsPolygons(InputFile file) {
        String start = FileStart.of(file);
        return start.startsWith(ShapefileReader.BEGINNING) || start.matches("(?s)[^!-~]*\\{.*");
    }

    /** Whether a file is meant as boundaries, in a format that can be read or not. A scenario may be JSON too. */
    public static boolean isMeantAsOne(InputFile file) {
        String start = FileStart.of(file);
        return start.startsWith(ShapefileReader.BEGINNING)
                || start.matches("(?s)[^!-~]*\\{\\s*\"(type|features|crs|bbox)\".*")
                || file.fileName().matches("(?i).*\\.(geojson|topojson|shp|shx|dbf|gpkg|kml)");
    }

    /** The names of the attributes, in the file's order. */
    public List<String> attributes() {
        return features.stream()
                .flatMap(feature -> feature.attributes().keySet().stream())
                .distinct()
                .toList();
    }

    /** Whether all its points could be longitudes and latitudes. */
    static boolean inDegrees(List<Feature> features) {
        Envelope globe = new Envelope(-180.5, 360.5, -90.5, 90.5);
        return features.stream()
                .map(Feature::shape)
                .allMatch(shape -> shape.isEmpty() || globe.covers(shape.getEnvelopeInternal()));
    }
}
