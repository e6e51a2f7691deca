package eremos.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.common.input.InputFile;
import eremos.formats.crs.Crs;
import eremos.formats.netcdf.NetcdfWriter;
import eremos.formats.netcdf.NetcdfWriter.Dimension;
import eremos.formats.netcdf.NetcdfWriter.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** GDAL writes rasters in many coordinate systems and forms, and reads back what Eremos writes of them. */
@Tag("slow")
class SeededPlacesTest {
    private static final long SEED = Long.getLong("eremos.seed", 1);
    private static final int COLUMNS = 5;
    private static final int ROWS = 4;
    private static final List<String> FORMS = List.of("STANDARD", "ESRI_PE", "WKT1", "WKT1_ESRI", "WKT2_2019");

    /** LAT and LON stand for an origin, and P1 and P2 for parallels on either side of it. */
    private static final List<String> PROJECTIONS = List.of(
            "longlat",
            "utm +zone=ZONE",
            "utm +zone=ZONE +south",
            "tmerc +lat_0=LAT +lon_0=LON +k=0.9993 FALSE",
            "tmerc +lon_0=LON +axis=wsu",
            "lcc +lat_0=LAT +lon_0=LON +lat_1=P1 +lat_2=P2 FALSE",
            "lcc +lat_0=0 +lon_0=LON +lat_1=LAT +lat_2=0",
            "lcc +lat_0=LAT +lon_0=LON +lat_1=LAT +k_0=0.9996 FALSE",
            "aea +lat_0=LAT +lon_0=LON +lat_1=P1 +lat_2=P2 FALSE",
            "laea +lat_0=LAT +lon_0=LON FALSE",
            "laea +lat_0=0 +lon_0=LON",
            "cea +lat_ts=P1 +lon_0=LON FALSE",
            "merc +k=0.997 +lon_0=LON FALSE",
            "merc +lat_ts=P2 +lon_0=LON FALSE",
            "sinu +lon_0=LON FALSE",
            "moll +lon_0=LON FALSE",
            "eqc +lat_ts=P1 +lon_0=LON FALSE",
            "cass +lat_0=LAT +lon_0=LON FALSE",
            "omerc +lat_0=LAT +lonc=LON +alpha=P1 +gamma=P2 +k=0.9995 FALSE",
            "omerc +lat_0=LAT +lonc=LON +alpha=P2 +gamma=P1 +no_uoff FALSE",
            "somerc +lat_0=LAT +lon_0=LON FALSE",
            "aeqd +lat_0=LAT +lon_0=LON FALSE",
            "sterea +lat_0=LAT +lon_0=LON +k=0.9995 FALSE",
            "stere +lat_0=POLE +lat_ts=LAT +lon_0=LON FALSE",
            "stere +lat_0=POLE +k=0.994 +lon_0=LON FALSE");

    private static final List<String> DATUMS = List.of(
            "+datum=WGS84",
            "+R=6371007.181",
            "+ellps=clrk66",
            "+ellps=clrk80 +towgs84=-166,-15,204",
            "+ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7",
            "+ellps=intl +pm=lisbon");
    private static final List<String> UNITS = List.of("m", "m", "ft", "us-ft", "km");

    /** A system, a place in it, and the metres allowed, since GDAL chooses among a datum's shifts by the place. */
    private static final String LISTED = """
            EPSG:4326 30 13 0.1; EPSG:32636 33 13 0.1; EPSG:32734 21 -25 0.1; EPSG:2048 19 -32 0.1; EPSG:3857 100 45 0.1
            EPSG:3395 100 45 0.1; EPSG:6933 10 15 0.1; EPSG:3035 -3 39 0.1; EPSG:3577 135 -25 0.1; EPSG:3031 60 -75 0.1
            EPSG:2223 -112 33 3; EPSG:5070 -110 33 3; EPSG:20136 33 13 20; EPSG:4201 30 13 20; EPSG:26712 -111 33 30
            EPSG:27572 2 46 3; EPSG:26191 -6 33 3; EPSG:28191 35 31 100; EPSG:22285 25 -30 20
            EPSG:24378 72 36 60; EPSG:32633+5773 15 13 0.1; ESRI:54009 30 13 0.1; ESRI:54008 30 13 0.1
            ESRI:102022 30 13 0.1; ESRI:54017 30 13 0.1; EPSG:29873 115 4 20; EPSG:2056 8 47 3""";

    /** A system that is not converted, and a pattern for the words that name it. */
    private static final Map<String, String> REFUSED = Map.of(
            "ESRI:54030",
            "Robinson",
            "ESRI:54012",
            "Eckert.IV",
            "EPSG:5514",
            "Krovak",
            "+proj=poly +lon_0=10 +datum=WGS84",
            "Polyconic",
            "+proj=eqdc +lat_1=10 +lat_2=30 +datum=WGS84",
            "Equidistant Conic",
            "+proj=igh +datum=WGS84",
            "Goode");

    @TempDir
    Path folder;

    private final Random random = new Random(SEED);
    private final SoftAssertions softly = new SoftAssertions();

    private record Case(String file, String form, String system, double longitude, double latitude, double metres) {}

    @Test
    void pixelsLieWhereGdalSaysOrTheSystemIsRefusedByName() throws Exception {
        List<Case> cases = cases();
        List<String> gdal = ask(cases.stream()
                .map(it -> "write\t%s\t%s\t%s\t%s\t%s\t%s"
                        .formatted(it.file, it.form, it.system, it.longitude, it.latitude, 1 + random.nextInt(20_000)))
                .toList());
        List<String> outputs = new ArrayList<>();
        List<Integer> sources = new ArrayList<>();
        for (int i = 0; i < cases.size(); i++) {
            Case it = cases.get(i);
            Georeference place = read(it.file);
            if (REFUSED.containsKey(it.system)) {
                softly.assertThat(place.crs().problem().orElse(""))
                        .as("%s", it)
                        .containsPattern(REFUSED.get(it.system));
            } else {
                assertAgrees(place, gdal.get(i), it.metres, it.toString());
            }
            if (place.crs().isConvertible()) {
                assertAgrees(read(writeTiff(place, i)), gdal.get(i), it.metres, "the copy of " + it);
            }
            for (String output : writeOutputs(place, i)) {
                outputs.add(output);
                sources.add(i);
            }
        }
        List<String> back = ask(outputs.stream().map(file -> "read\t" + file).toList());
        for (int i = 0; i < outputs.size(); i++) {
            Case it = cases.get(sources.get(i));
            softly.assertThat(metresApart(numbers(back.get(i)), numbers(gdal.get(sources.get(i)))))
                    .as("%s from %s", outputs.get(i), it)
                    .isLessThan(it.metres);
        }
        softly.assertAll();
    }

    private List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        for (String projection : PROJECTIONS) {
            for (String form : forms(2)) {
                double latitude = (15 + 35 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
                int zone = 3 + random.nextInt(56);
                double longitude = 6 * zone - 183;
                String drawn = DATUMS.get(random.nextInt(DATUMS.size()));
                // GDAL has no UTM on a sphere.
                String datum = projection.startsWith("utm") && drawn.startsWith("+R") ? DATUMS.get(0) : drawn;
                double meridian = datum.contains("lisbon") ? -9 : 0;
                String system = ("+proj=" + projection + " " + datum + " +units="
                                + UNITS.get(random.nextInt(UNITS.size())))
                        .replace("ZONE", Integer.toString(zone))
                        .replace("LAT", degrees(latitude))
                        .replace("LON", degrees(longitude))
                        .replace("P1", degrees(latitude - 6))
                        .replace("P2", degrees(latitude + 7))
                        .replace("POLE", degrees(Math.copySign(90, latitude)))
                        .replace("FALSE", "+x_0=" + random.nextInt(900_000) + " +y_0=" + -random.nextInt(900_000));
                // Cassini's projection is for narrow strips, and its series are good only there.
                double reach = projection.startsWith("cass") ? 1 : 8;
                add(
                        cases,
                        form,
                        system,
                        longitude + meridian + random.nextDouble(-reach, reach),
                        latitude + random.nextDouble(-8, 8),
                        0.5);
            }
        }
        for (String listed : LISTED.split("; |\n", -1)) {
            String[] words = listed.split(" ", 2);
            double[] numbers = numbers(words[1]);
            forms(1).forEach(form -> add(cases, form, words[0], numbers[0], numbers[1], numbers[2]));
        }
        REFUSED.keySet().stream().sorted().forEach(system -> {
            forms(1).forEach(form -> add(cases, form, system, 15, 50, 20));
        });
        return cases;
    }

    /** Draws a few of the forms. -Deremos.forms=5 tries them all. */
    private List<String> forms(int count) {
        List<String> forms = new ArrayList<>(FORMS);
        Collections.shuffle(forms, random);
        return forms.subList(0, Integer.getInteger("eremos.forms", count));
    }

    private static void add(
            List<Case> cases, String form, String system, double longitude, double latitude, double metres) {
        cases.add(new Case(
                cases.size() + (form.startsWith("WKT") ? ".asc" : ".tif"), form, system, longitude, latitude, metres));
    }

    private static String degrees(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }

    private List<String> ask(List<String> requests) throws Exception {
        Files.write(folder.resolve("requests.txt"), requests);
        String script = Path.of(getClass().getResource("places.py").toURI()).toString();
        List<String> answers = new GdalTools(folder)
                .run("/usr/bin/python3", script, "requests.txt")
                .lines()
                .toList();
        assertThat(answers).hasSameSizeAs(requests);
        return answers;
    }

    private Georeference read(String file) {
        return RasterReader.read(InputFile.file(folder.resolve(file))).place();
    }

    private void assertAgrees(Georeference place, String gdal, double metres, String about) {
        int last = COLUMNS * ROWS - 1;
        double apart = place.centres(COLUMNS, ROWS)
                .map(centres -> new double[] {centres[1][0], centres[0][0], centres[1][last], centres[0][last]})
                .map(degrees -> metresApart(degrees, numbers(gdal)))
                .orElse(Double.NaN);
        softly.assertThat(apart).as("%s %s", about, place.crs().problem()).isLessThan(metres);
        if (place.crs().isConvertible()) {
            double[] point = Crs.WGS84.to(place.crs()).apply(numbers(gdal)[0], numbers(gdal)[1]);
            double unit = place.crs().metresPerUnit().orElse(111_000.0);
            softly.assertThat(unit * Math.hypot(point[0] - place.x(0), point[1] - place.y(0)))
                    .as("forwards: %s", about)
                    .isLessThan(3 * metres);
        }
    }

    private static double[] numbers(String line) {
        return List.of(line.split(" ")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double metresApart(double[] first, double[] second) {
        double most = 0;
        for (int i = 0; i < first.length; i += 2) {
            double east = Math.IEEEremainder(first[i] - second[i], 360) * Math.cos(Math.toRadians(first[i + 1]));
            most = Math.max(most, 111_000 * Math.hypot(east, first[i + 1] - second[i + 1]));
        }
        return most;
    }

    private String writeTiff(Georeference place, int index) throws IOException {
        String file = "copy" + index + ".tif";
        Files.write(folder.resolve(file), GeoTiffWriter.bytes(COLUMNS, ROWS, new double[COLUMNS * ROWS], place));
        for (String side : GeoTiffWriter.sideFile(place.crs()).stream().toList()) {
            Files.writeString(folder.resolve(file + ".aux.xml"), side);
        }
        return file;
    }

    /** A GeoTIFF, a NetCDF file, and one whose grid mapping has only the parameters, without the text. */
    private List<String> writeOutputs(Georeference place, int index) throws IOException {
        List<String> files = new ArrayList<>(List.of(writeTiff(place, index)));
        Map<String, Object> mapping = new HashMap<>(place.crs().gridMapping());
        if (mapping.containsKey("crs_wkt")) {
            files.add(writeNetcdf(place, mapping, "whole" + index + ".nc"));
        }
        mapping.remove("crs_wkt");
        // GDAL reads no shift, no unit but the metre, and no sinusoidal projection from the parameters.
        if (!mapping.isEmpty()
                && !mapping.containsValue("sinusoidal")
                && !mapping.containsKey("towgs84")
                && place.metresPerUnit() == 1) {
            files.add(writeNetcdf(place, mapping, "parameters" + index + ".nc"));
        }
        return files;
    }

    private String writeNetcdf(Georeference place, Map<String, Object> mapping, String file) throws IOException {
        Dimension y = new Dimension("y", ROWS);
        Dimension x = new Dimension("x", COLUMNS);
        boolean degrees = place.unit() == Georeference.Unit.DEGREES;
        String unit = place.metresPerUnit() == 1 ? "m" : place.metresPerUnit() + " m";
        List<Variable> variables = List.of(
                new Variable(
                        "y",
                        List.of(y),
                        Map.of(
                                "standard_name",
                                degrees ? "latitude" : "projection_y_coordinate",
                                "units",
                                degrees ? "degrees_north" : unit),
                        IntStream.range(0, ROWS).mapToDouble(place::y).toArray()),
                new Variable(
                        "x",
                        List.of(x),
                        Map.of(
                                "standard_name",
                                degrees ? "longitude" : "projection_x_coordinate",
                                "units",
                                degrees ? "degrees_east" : unit),
                        IntStream.range(0, COLUMNS).mapToDouble(place::x).toArray()),
                new Variable("crs", List.of(), mapping, new double[1]),
                new Variable("map", List.of(y, x), Map.of("grid_mapping", "crs"), new double[COLUMNS * ROWS]));
        new NetcdfWriter(folder.resolve(file), List.of(y, x), Map.of("Conventions", "CF-1.9"), variables).close();
        return file;
    }
}
