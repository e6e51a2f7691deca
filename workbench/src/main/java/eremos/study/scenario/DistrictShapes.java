package eremos.study.scenario;

import eremos.common.input.InputFile;
import eremos.common.input.Value;
import eremos.formats.boundary.BoundaryFile;
import eremos.formats.boundary.Feature;
import eremos.formats.boundary.Ogr2ogr;
import eremos.formats.boundary.PolygonChecks;
import eremos.formats.boundary.Polygons;
import eremos.formats.crs.Crs;
import eremos.formats.file.FileCache;
import eremos.formats.file.Origin;
import eremos.formats.raster.SideFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/**
 * The checked shapes that a scenario takes from a file of boundaries, one for each district.
 *
 * @param key identifies the files' contents and what was chosen from them
 * @param fromRaster whether the file is a raster of codes
 */
record DistrictShapes(
        List<?> key,
        InputFile file,
        List<String> names,
        List<String> labels,
        List<Geometry> shapes,
        Crs crs,
        boolean fromRaster,
        List<String> warnings) {
    /** Reads the keys under {@code districts}. */
    static DistrictShapes read(Value value) {
        DistrictSelection selection = DistrictSelection.of(value);
        List<?> key = List.of(fingerprint(selection.file()), selection.key());
        return FileCache.get(key, DistrictShapes.class, () -> selection.read(key));
    }

    /** Every polygon of a file, for a grid that covers them. They have numbers for names, and may overlap. */
    static DistrictShapes all(InputFile file) {
        List<?> key = fingerprint(file);
        return FileCache.get(key, DistrictShapes.class, () -> {
            BoundaryFile boundaries = BoundaryFile.read(file);
            List<String> warnings = new ArrayList<>(boundaries.warnings());
            List<Feature> features = polygonsOf(boundaries, boundaries.features());
            List<String> names = features.stream()
                    .map(feature -> "feature " + feature.number())
                    .toList();
            List<Geometry> shapes = features.stream()
                    .map(feature -> PolygonChecks.valid(file, feature, "feature " + feature.number(), warnings::add))
                    .toList();
            return new DistrictShapes(key, file, names, names, shapes, boundaries.crs(), false, warnings);
        });
    }

    private static List<?> fingerprint(InputFile file) {
        return Stream.concat(Stream.of(file), new SideFiles(file).all().stream())
                .map(FileCache::fingerprint)
                .toList();
    }

    static List<Feature> polygonsOf(BoundaryFile boundaries, List<Feature> features) {
        List<Feature> polygons =
                features.stream().filter(feature -> !feature.shape().isEmpty()).toList();
        if (polygons.isEmpty()) {
            throw boundaries
                    .origin()
                    .error(
                            boundaries.fromRaster()
                                    ? "has no district: every pixel is 0 or NODATA. Give each district a code above 0."
                                    : "holds no polygons. Use the file of areas, and not that of border lines or of points.");
        }
        return polygons;
    }

    /** Their shapes in another system. One that has no place there is empty. */
    List<Geometry> in(Crs target) {
        if (crs.equals(target)) {
            return shapes;
        }
        crs.problem().ifPresent(problem -> {
            throw Origin.of(file)
                    .error("is in " + problem + ". Convert it with: "
                            + (fromRaster
                                    ? PlacementWarnings.warp("EPSG:4326", file.fileName())
                                    : Ogr2ogr.command("-t_srs EPSG:4326", file)));
        });
        if (!crs.isKnown()) {
            throw Origin.of(file)
                    .error("names no coordinate system. Give it one, with: gdal_translate -a_srs EPSG:CODE "
                            + file.fileName() + " new.tif");
        }
        return Polygons.converted(shapes, crs, target);
    }
}
