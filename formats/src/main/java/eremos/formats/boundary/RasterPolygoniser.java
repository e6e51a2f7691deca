package eremos.formats.boundary;

import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import eremos.formats.raster.Georeference;
import eremos.formats.raster.Raster;
import eremos.formats.raster.RasterReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Turns a raster of district codes into polygons, one feature for each code. NODATA and 0 are no district. */
final class RasterPolygoniser {
    /** More than this is a raster of measurements or of land cover, and would take minutes to outline. */
    private static final int MOST_RUNS = 500_000;

    private RasterPolygoniser() {}

    static BoundaryFile read(InputFile file) {
        Origin origin = Origin.of(file);
        Raster raster = RasterReader.read(file);
        Georeference place = raster.place();
        if (place == null) {
            throw origin.error("is a picture that does not say where it lies. Use a GeoTIFF or an ASCII grid.");
        }
        AffineTransformation toMap =
                new AffineTransformation(place.dx(), 0, place.west(), 0, -place.dy(), place.north());
        List<Feature> features = new ArrayList<>();
        runs(raster, origin).forEach((code, runs) -> {
            Geometry shape = toMap.transform(OverlayNGRobust.union(runs));
            features.add(new Feature(features.size() + 1, Map.of(BoundaryFile.CODE, code.toString()), shape));
        });
        return new BoundaryFile(origin, features, place.onEarth().orElse(place.crs()), true, List.of());
    }

    /** For each code, a rectangle for each run of its pixels along a row. */
    private static Map<Long, List<Geometry>> runs(Raster raster, Origin origin) {
        Map<Long, List<Geometry>> runs = new TreeMap<>();
        int count = 0;
        for (int row = 0; row < raster.rows(); row++) {
            int offset = row * raster.columns();
            for (int column = 0; column < raster.columns(); ) {
                int first = column++;
                double code = raster.values()[offset + first];
                if (Double.isNaN(code) || code == 0) {
                    continue;
                }
                if (code < 0 || code != Math.rint(code)) {
                    throw origin.error("has " + Numbers.rounded(code, 8) + " at row " + row + ", column " + first
                            + ", but a district's code is a whole number above 0. Declare that value as NODATA, or"
                            + " resample the codes with gdalwarp -r near, which keeps them whole.");
                }
                while (column < raster.columns() && raster.values()[offset + column] == code) {
                    column++;
                }
                if (++count > MOST_RUNS) {
                    throw origin.error(
                            "changes its code over " + Numbers.grouped(MOST_RUNS) + " times along its rows, which"
                                    + " is too fine for districts. Coarsen it with gdalwarp -r mode and -tr.");
                }
                runs.computeIfAbsent((long) code, key -> new ArrayList<>())
                        .add(Polygons.FACTORY.toGeometry(new Envelope(first, column, row, row + 1)));
            }
        }
        return runs;
    }
}
