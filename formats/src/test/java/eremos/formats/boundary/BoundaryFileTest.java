package eremos.formats.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eremos.common.grid.Grid;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.formats.crs.Crs;
import eremos.formats.file.Origin;
import eremos.formats.raster.GdalTools;
import eremos.formats.raster.Georeference;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

@Tag("slow")
class BoundaryFileTest {
    /** A square of 16 with a hole of 4, in which lies an island of 1; and a square of 1 far off. */
    private static final String LAKE = """
            {"type": "MultiPolygon", "coordinates": [
              [[[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]], [[1, 1], [1, 3], [3, 3], [3, 1], [1, 1]]],
              [[[1.5, 1.5], [2.5, 1.5], [2.5, 2.5], [1.5, 2.5], [1.5, 1.5]]],
              [[[8, 0], [9, 0], [9, 1], [8, 1], [8, 0]]]]}""";

    @TempDir
    private Path folder;

    private static String box(double west, double south, double east, double north) {
        return polygon("[%s, %s], [%s, %s], [%s, %s], [%s, %s], [%s, %s]"
                .formatted(west, south, east, south, east, north, west, north, west, south));
    }

    private static String polygon(String points) {
        return "{\"type\": \"Polygon\", \"coordinates\": [[" + points + "]]}";
    }

    private InputFile write(String name, String text) throws IOException {
        return InputFile.file(Files.writeString(folder.resolve(name), text));
    }

    private InputFile collection(String... geometries) throws IOException {
        String features = IntStream.range(0, geometries.length)
                .mapToObj(i ->
                        "{\"type\": \"Feature\", \"properties\": {\"name\": \"Tillabéri %d\", \"code\": %d, \"none\": null}, \"geometry\": %s}"
                                .formatted(i, i + 1, geometries[i]))
                .collect(Collectors.joining(",\n"));
        return write("areas.geojson", "{\"type\": \"FeatureCollection\", \"features\": [" + features + "]}");
    }

    private BoundaryFile read(String name) {
        return BoundaryFile.read(InputFile.file(folder.resolve(name)));
    }

    private List<Geometry> shapes(String... geometries) throws IOException {
        return BoundaryFile.read(collection(geometries)).features().stream()
                .map(Feature::shape)
                .toList();
    }

    private void gdal(String line) throws Exception {
        new GdalTools(folder).type(line);
    }

    private static void assertLakeAndBox(BoundaryFile file) {
        assertThat(file.features())
                .extracting(feature -> feature.shape().getArea())
                .containsExactly(14.0, 6.0, 0.0);
        assertThat(file.features().get(0).shape().getNumGeometries()).isEqualTo(3);
        assertThat(file.features().get(0).shape().isValid()).isTrue();
        assertThat(file.features().get(1).attributes())
                .isEqualTo(Map.of("name", "Tillabéri 1", "code", "2", "none", ""));
        assertThat(file.crs().isGeographic()).isTrue();
    }

    @Test
    void geoJsonKeepsHolesIslandsAndAttributes() throws IOException {
        assertLakeAndBox(BoundaryFile.read(collection(LAKE, box(4, 0, 6, 3), "null")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"-lco ENCODING=UTF-8", "-lco ENCODING=CP1252 -dim XYZ", "-lco ENCODING=ISO-8859-1 -dim XYM", "-q"
            })
    void soDoesAShapefileThatGdalWrites(String options) throws Exception {
        collection(LAKE, box(4, 0, 6, 3), "null");
        gdal("ogr2ogr " + options + " areas.shp areas.geojson");
        assertLakeAndBox(read("areas.shp"));
    }

    @Test
    void aShapefileSaysWhichSideFileItLacks() throws Exception {
        collection(box(2, 13, 3, 14));
        gdal("ogr2ogr degrees.shp areas.geojson");
        Files.delete(folder.resolve("degrees.prj"));
        assertThat(read("degrees.shp").warnings()).singleElement().asString().contains("no degrees.prj", "WGS 84");
        Files.delete(folder.resolve("degrees.dbf"));
        assertThatThrownBy(() -> read("degrees.shp")).hasMessageContainingAll("no degrees.dbf", "copy its .dbf");

        gdal("ogr2ogr -t_srs EPSG:32631 metres.shp areas.geojson");
        Files.delete(folder.resolve("metres.prj"));
        assertThatThrownBy(() -> read("metres.shp")).hasMessageContainingAll("no metres.prj", "such as EPSG:");
        write("metres.prj", "EPSG:32631");
        BoundaryFile mended = read("metres.shp");
        Envelope degrees = Polygons.converted(
                        mended.features().get(0).shape(), mended.crs().to(Crs.WGS84))
                .getEnvelopeInternal();
        assertThat(new double[] {degrees.getMinX(), degrees.getMinY()})
                .containsExactly(new double[] {2, 13}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"areas.shp", "areas.dbf"})
    void aShapefileThatIsCutShortIsRefused(String part) throws Exception {
        collection(LAKE, box(4, 0, 6, 3));
        gdal("ogr2ogr areas.shp areas.geojson");
        byte[] bytes = Files.readAllBytes(folder.resolve(part));
        Files.write(folder.resolve(part), Arrays.copyOf(bytes, bytes.length - 20));
        assertThatThrownBy(() -> read("areas.shp")).hasMessageContainingAll(part, "cut short");
    }

    @Test
    void projectedGeoJsonNeedsItsSystem() throws Exception {
        collection(box(500_000, 0, 600_000, 100_000));
        assertThatThrownBy(() -> read("areas.geojson"))
                .hasMessageContaining("ogr2ogr -s_srs EPSG:32632 -t_srs EPSG:4326");
        gdal("ogr2ogr -s_srs EPSG:32632 -t_srs EPSG:4326 areas-new.geojson areas.geojson");
        assertThat(read("areas-new.geojson")
                        .features()
                        .get(0)
                        .shape()
                        .getEnvelopeInternal()
                        .getMinX())
                .isCloseTo(9, within(1e-9));
        gdal("ogr2ogr -a_srs EPSG:32632 named.geojson areas.geojson");
        assertThat(read("named.geojson").crs().epsg()).isEqualTo(32632);
    }

    @Test
    void otherFormatsAreRefusedWithACommandThatConvertsThem() throws Exception {
        collection(LAKE, box(4, 0, 6, 3), "null");
        gdal("ogr2ogr areas.gpkg areas.geojson");
        String cure = "ogr2ogr -t_srs EPSG:4326 areas-new.geojson areas.gpkg";
        assertThatThrownBy(() -> read("areas.gpkg")).hasMessageContaining(cure);
        gdal(cure);
        assertLakeAndBox(read("areas-new.geojson"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"type": "Topology", "arcs": []}                              | TopoJSON
            {"type": "Feature"} {"type": "Feature"}                       | a sequence of JSON objects
            {"type": "FeatureCollection", "features": [{"type"            | not valid JSON
            {"type": "Polygon", "coordinates": [[0, 0], [1, 0], [1, 1]]}  | feature 1: has a point that is not two numbers
            PK and so on                                                  | Unpack it
            """)
    void faultyFilesAreNamedAsSuch(String text, String words) throws IOException {
        write("bad.json", text);
        assertThatThrownBy(() -> read("bad.json"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aFilePastTheLimitIsRefusedBeforeItIsRead() throws IOException {
        collection(LAKE);
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("areas.geojson").toFile(), "rw")) {
            file.setLength(101 << 20);
        }
        assertThatThrownBy(() -> read("areas.geojson")).hasMessageContainingAll("over 100 MB", "ogr2ogr -simplify");
    }

    @Test
    void aBowTieIsRefusedUntilGdalRepairsIt() throws Exception {
        InputFile file = collection(polygon("[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]"));
        String cure = "ogr2ogr -makevalid areas-new.geojson areas.geojson";
        assertThatThrownBy(() -> PolygonChecks.valid(
                        file, BoundaryFile.read(file).features().get(0), "A", any -> {}))
                .hasMessageContainingAll("feature 1", "self-intersection at x 1, y 1", cure);
        gdal(cure);
        assertThat(PolygonChecks.valid(
                                file, read("areas-new.geojson").features().get(0), "A", any -> {})
                        .getArea())
                .isEqualTo(2);
    }

    @Test
    void aTinyLoopIsRepairedWithAWarning() throws IOException {
        InputFile file = collection(polygon("[0, 0], [2, 0], [2, 2.001], [2.001, 2], [0, 2], [0, 0]"));
        List<String> warnings = new ArrayList<>();
        Geometry shape =
                PolygonChecks.valid(file, BoundaryFile.read(file).features().get(0), "A", warnings::add);
        assertThat(shape.getArea()).isCloseTo(4, within(1e-5));
        assertThat(warnings).singleElement().asString().contains("A is not valid", "repaired");
    }

    @Test
    void overlapsAreRefusedButSliversAreNot() throws IOException {
        Origin origin = new Origin("areas");
        PolygonChecks.requireApart(origin, List.of("A", "B"), shapes(box(0, 0, 1.001, 1), box(1, 0, 2, 1)));
        List<Geometry> overlapping = shapes(box(0, 0, 4, 1), box(3.5, 0, 5.5, 1));
        assertThatThrownBy(() -> PolygonChecks.requireApart(origin, List.of("A", "B"), overlapping))
                .hasMessageContainingAll("A and B share 25%", "x 3.75", "districts.where");
    }

    @Test
    void aRasterOfCodesBecomesAPolygonForEach() throws IOException {
        String header = "ncols 3\nnrows 3\nxllcorner 1000\nyllcorner 2000\ncellsize 10\nNODATA_value -9\n";
        write("codes.asc", header + "7 7 12\n7 0 12\n-9 7 12\n");
        List<Feature> features = read("codes.asc").features();
        assertThat(features).extracting(feature -> feature.attribute("code")).containsExactly("7", "12");
        assertThat(features.get(0).shape().getArea()).isEqualTo(400);
        assertThat((Object) features.get(1).shape().getEnvelopeInternal())
                .isEqualTo(new Envelope(1020, 1030, 2000, 2030));
        write("codes.asc", header + "7 7 12\n7 9.5 12\n-9 7 12\n");
        assertThatThrownBy(() -> read("codes.asc")).hasMessageContainingAll("9.5 at row 1, column 1", "-r near");
    }

    @Test
    void codesThatWereAveragedAreResampledAsAdvised() throws Exception {
        write("codes.asc", "ncols 4\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 10\n7 7 7 12\n7 7 12 12\n");
        gdal("gdalwarp -r average -ot Float32 -tr 20 20 codes.asc mean.tif");
        assertThatThrownBy(() -> read("mean.tif")).hasMessageContaining("gdalwarp -r near");
        gdal("gdalwarp -r near -ot Float32 -tr 20 20 codes.asc near.tif");
        assertThat(read("near.tif").features())
                .extracting(feature -> feature.attribute("code"))
                .containsExactly("7", "12");
    }

    @Test
    void cellsGoByTheirCentresAndEverySmallShapeGetsOne() throws IOException {
        Georeference place = new Georeference(0, 4, 1, 1, Georeference.Unit.DEGREES, 1, Crs.WGS84);
        List<Geometry> shapes = shapes(
                box(0, 0, 2.9, 4), box(2.9, 3.8, 3, 3.9), box(2.9, 3.7, 3, 3.8), box(3, 0, 5, 1), box(20, 0, 21, 1));
        ShapesOnGrid laid = new ShapesOnGrid(shapes, place, new Grid(4, 4, 1, false));
        assertThat(laid.cells()).isDeepEqualTo(new int[][] {{0, 1, 4, 5, 6, 8, 9, 10, 12, 13, 14}, {2}, {3}, {15}, {}});
        assertThat(laid.shareOnGrid(3)).isEqualTo(0.5);
        assertThat(laid.shapeAt(2.7, 0.5)).isZero();
        assertThat(laid.shapeOf(7)).isEqualTo(ShapesOnGrid.NONE);
        assertThat(laid.outline(3)).singleElement().isEqualTo(new double[] {3, 4, 5, 4, 5, 3, 3, 3, 3, 4});
    }

    @Test
    void aShapeOutsideTheLandscapeTakesNoCellButATownOnItsEdgeDoes() throws IOException {
        Georeference place = new Georeference(0, 1, 1, 1, Georeference.Unit.DEGREES, 1, Crs.WGS84);
        List<Geometry> shapes =
                shapes(box(0, 0, 4, 1), box(4.1, 0, 4.2, 0.1), box(4.3, 0, 6, 1), box(7.1, 0, 7.2, 0.1));
        BitSet outside = new BitSet();
        outside.set(0);
        outside.set(4, 8);
        ShapesOnGrid laid = new ShapesOnGrid(shapes, place, new Grid(8, 1, 1, false).without(outside));
        assertThat(laid.cells()).isDeepEqualTo(new int[][] {{1, 2}, {3}, {}, {}});
        assertThat(new ShapesOnGrid(shapes.subList(0, 1), place, new Grid(8, 1, 1, false).without(outside))
                        .shareInLandscape(0))
                .isEqualTo(0.75);
    }

    @Test
    void cellsNearAnOutlineAreThoseItCrossesAndTheirNeighbours() throws IOException {
        Georeference place = new Georeference(0, 1, 1, 1, Georeference.Unit.DEGREES, 1, Crs.WGS84);
        ShapesOnGrid laid = new ShapesOnGrid(shapes(box(-9, -9, 3.5, 9)), place, new Grid(8, 1, 1, false));
        assertThat(laid.cellsNearOutlines().stream()).containsExactly(2, 3, 4);
    }

    @Test
    void anAdvisedCommandNeverWritesOverItsInputAndQuotesSpaces() {
        assertThat(Ogr2ogr.command("", InputFile.file(folder.resolve("my districts.geojson"))))
                .isEqualTo("ogr2ogr \"my districts-new.geojson\" \"my districts.geojson\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
                {"type": "Topology", "arcs": [[[0, 0], [2, 0], [2, 3], [0, 3], [0, 0]]], "objects": {"a":
                 {"type": "GeometryCollection", "geometries": [{"type": "Polygon", "arcs": [[0]]}]}}}""", """
                {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [2, 0], [2, 3], [0, 3], [0, 0]]]}}
                {"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": [0, 0]}}
                """})
    void otherKindsOfJsonAreReadOnceConverted(String text) throws Exception {
        assertThat(BoundaryFile.isMeantAsOne(write("areas.json", text))).isTrue();
        String cure = "ogr2ogr areas-new.geojson areas.json";
        assertThatThrownBy(() -> read("areas.json")).hasMessageContaining(cure);
        gdal(cure);
        assertThat(read("areas-new.geojson").features().get(0).shape().getArea())
                .isEqualTo(6);
    }

    @Test
    void aSideFileOrAnUnknownCharacterSetIsRefusedUntilCorrected() throws Exception {
        collection(LAKE, box(4, 0, 6, 3), "null");
        gdal("ogr2ogr -lco ENCODING=UTF-8 areas.shp areas.geojson");
        assertThatThrownBy(() -> read("areas.shx")).hasMessageContaining("Name areas.shp instead");
        write("areas.cpg", "System");
        assertThatThrownBy(() -> read("areas.shp")).hasMessageContainingAll("areas.cpg", "as to UTF-8");
        write("areas.cpg", "UTF-8");
        assertLakeAndBox(read("areas.shp"));
    }
}
