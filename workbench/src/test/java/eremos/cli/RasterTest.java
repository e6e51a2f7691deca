package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.input.InputFile;
import eremos.formats.raster.Raster;
import eremos.formats.raster.RasterReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GDAL makes the GeoTIFFs that go in, and reads what comes out. */
@Tag("slow")
class RasterTest {
    private static final String PEAK =
            "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 1400000\ncellsize 1000\nNODATA_value -1\n90 20 30\n40 50 -1\n";

    @TempDir
    Path folder;

    private CliFixture cli;
    private String peak;

    @BeforeEach
    void sitDown() throws IOException {
        cli = new CliFixture(folder).withoutReports();
        peak = cli.write("peak.asc", PEAK);
    }

    private String tiff(String options) throws Exception {
        List<String> command = new ArrayList<>(List.of("gdal_translate", "-q"));
        command.addAll(List.of(options.split(" ")));
        command.addAll(List.of(peak, folder.resolve("peak.tif").toString()));
        CliFixture.program(command.toArray(String[]::new));
        return folder.resolve("peak.tif").toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPeakInTheNorthWestComesBackUnmoved(boolean geotiff) throws Exception {
        String file = geotiff ? tiff("-a_srs EPSG:32635") : peak;
        Path out = cli.runSmall("land.grid=" + file, "land.initial.B=" + file, "time.years=0.001", "--geotiff")
                .folder();
        String maps = "NETCDF:" + out.resolve("maps.nc") + ":B";
        List<List<Double>> first = CliFixture.gdal(maps, 1);
        assertThat(first.subList(0, 5))
                .isEqualTo(CliFixture.gdal(file, 1).subList(0, 5))
                .startsWith(List.of(500_500.0, 1_401_500.0, 90.0));
        assertThat(first.get(5).get(2)).isNaN();
        assertThat(CliFixture.gdal(out.resolve("geotiff/B.tif").toString(), 1)).isEqualTo(CliFixture.gdal(maps, 2));
        if (geotiff) {
            assertThat(CliFixture.program("gdalsrsinfo", "-o", "proj4", maps))
                    .contains("+proj=utm +zone=35 +datum=WGS84");
            assertThat(CliFixture.program(
                            "gdalsrsinfo",
                            "-o",
                            "epsg",
                            out.resolve("geotiff/B.tif").toString()))
                    .contains("EPSG:32635");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2",
                "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3",
                "-ot Float64 -co TILED=YES -co ENDIANNESS=BIG",
                "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES",
                "-ot Int32 -co COMPRESS=PACKBITS -a_srs EPSG:32635 -mo AREA_OR_POINT=Point",
                "-ot Int16 -scale 10 11 0 2 -a_scale 0.5 -a_offset 10",
                "-co BIGTIFF=YES -co COMPRESS=ZSTD",
                "-ot Float32 -of COG"
            })
    void readsGeoTiffsAsGdalWritesThem(String options) throws Exception {
        Raster raster = RasterReader.read(InputFile.file(Path.of(tiff(options))));
        assertThat(raster.values()).containsExactly(90, 20, 30, 40, 50, Double.NaN);
        assertThat(raster.place().west()).isEqualTo(500_000);
        assertThat(raster.place().north()).isEqualTo(1_402_000);
        assertThat(raster.cellSize()).isEqualTo(1000);
    }

    @Test
    void projectedCoordinatesBecomeMetresAndDegrees() throws Exception {
        // Zone 35 is centred on 27 degrees east. The latitude is gdaltransform's.
        double[][] centres = RasterReader.read(InputFile.file(Path.of(tiff("-a_srs EPSG:32635"))))
                .place()
                .centres(3, 2)
                .orElseThrow();
        assertThat(centres[0][0]).isCloseTo(12.678, within(0.001));
        assertThat(centres[1][0]).isCloseTo(27.0046, within(0.0001));
        assertThat(RasterReader.read(InputFile.file(Path.of(tiff("-a_srs EPSG:2229"))))
                        .cellSize())
                .isCloseTo(304.8006, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"-co COMPRESS=LZMA, LZMA", "-b 1 -b 1, 2 bands"})
    void refusesWhatItCannotRead(String options, String words) throws Exception {
        CliFixture.Result reply = cli.type("check", tiff(options));
        InputTexts.assertRefused(reply, "peak.tif", words);
    }

    @Test
    void cellsWithoutDataHaveNoPeopleAndNoPartInAnyMean() throws IOException {
        CliFixture.Result run = cli.runSmall(
                "climate.rain.mean_mm=" + peak, "land.initial.B=" + peak, "people={density_km2: 6, agents: 5}");
        assertThat(run.err()).contains("no data in 1 of the cells");
        assertThat(run.column("biomass_t_km2")[0]).isEqualTo(46);
        assertThat(run.column("rain_mm")[1]).isEqualTo(46);
        assertThat(run.column("people")[0]).isEqualTo(30);
        assertThat(run.column("people_km2")[0]).isEqualTo(6);
    }

    @Test
    void degreesBecomeMetresAndDoubtIsAskedAbout() throws IOException {
        String file = cli.write(
                "globe.asc", "NCOLS 2\r\nNROWS 2\r\nXLLCENTER 30\r\nYLLCENTER 59.95\r\nCELLSIZE 0,1\r\n1 2 3\r\n4\r\n");
        String small = cli.write("small.yaml", CliFixture.SMALL);
        InputTexts.assertRefused(cli.attempt(small, "land.grid=" + file), "metres or degrees", "unit: m");
        // At 60 degrees north, a degree is 55,800 m across and 111,412 m tall.
        CliFixture.Result run = cli.run(
                small, "land.grid={file: " + file + ", unit: degrees}", "people={kind: lumped, density_km2: 1}");
        assertThat(run.column("people")[0]).isCloseTo(4 * 5.5800 * 11.1412, within(0.01));
        cli.write(
                "globe.prj",
                "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],UNIT[\"Degree\",0.0174532925199433]]");
        Path copy = cli.run(small, "land.grid=" + file).folder().resolve("scenario.yaml");
        assertThat(cli.type("check", copy.toString()).out()).contains("5.58 km by 11.1 km");
    }

    private double squareKilometres(String... settings) throws IOException {
        return cli.runSmall(Stream.concat(Stream.of(settings), Stream.of("people={kind: lumped, density_km2: 1}"))
                        .toArray(String[]::new))
                .column("people")[0];
    }

    private String doubtful() throws IOException {
        return cli.write("doubt.asc", "ncols 1\nnrows 1\nxllcorner 30\nyllcorner 59.95\ncellsize 0.1\n1\n");
    }

    /** At 60 degrees north, a degree is 55.800 km across and 111.412 km tall. */
    @ParameterizedTest
    @CsvSource({
        "m, 1e-8", "metres, 1e-8", "Meters, 1e-8", "metre, 1e-8", "meter, 1e-8",
        "degree, 62.168", "deg, 62.168", "decimal degrees, 62.168", "DD, 62.168", "°, 62.168"
    })
    void aGridsUnitHasItsUsualSpellings(String unit, double area) throws IOException {
        assertThat(squareKilometres("land.grid=" + doubtful(), "land.grid.unit=" + unit))
                .isCloseTo(area, within(1e-4 * area));
    }

    @Test
    void anyOtherUnitIsRefusedWithACureThatWorks() throws IOException {
        String small = cli.write("small.yaml", CliFixture.SMALL);
        assertThat(squareKilometres("land.grid.unit=metres")).isEqualTo(6);
        InputTexts.assertRefused(cli.attempt(small, "land.grid.unit=degrees"), "Remove it: cell_m is in metres");
        CliFixture.Result refused = cli.attempt(small, "land.grid={file: " + doubtful() + ", unit: km}");
        InputTexts.assertRefused(refused, "land.grid.unit must be metres or degrees, but is 'km'", ".prj");
        cli.write("doubt.prj", "PROJCS[\"mine\",UNIT[\"kilometre\",1000]]");
        assertThat(squareKilometres("land.grid=" + doubtful())).isCloseTo(0.01, within(1e-12));
    }

    @Test
    void aFinerRasterIsAveragedAndOneElsewhereIsRefused() throws IOException {
        String fine = finer("10 30 0 0 0 0", "10 30 0 0 0 0");
        assertThat(cli.runSmall("land.grid=" + peak, "land.initial.B=" + fine).column("mean_B")[0])
                .isEqualTo(4);
        String away = cli.write("away.asc", Files.readString(Path.of(fine)).replace("500000", "900000"));
        InputTexts.assertRefused(
                cli.attempt(cli.write("s.yaml", CliFixture.SMALL), "land.grid=" + peak, "land.initial.B=" + away),
                "does not cover");
    }

    @ParameterizedTest
    @CsvSource({
        "40 50 -1, 40 50, but there are 5",
        "40 50, 40 5O, line 8",
        "cellsize, celsize, 'cellsize'",
        "90, -90, 'row 0, column 0'"
    })
    void aFaultyGridIsRefusedAtItsFault(String from, String to, String words) throws IOException {
        CliFixture.Result reply = cli.attempt(
                cli.write("s.yaml", CliFixture.SMALL),
                "land.initial.B=" + cli.write("bad.asc", PEAK.replace(from, to)));
        InputTexts.assertRefused(reply, "bad.asc", words);
    }

    @ParameterizedTest
    @CsvSource({
        "DEM_10m.asc, 1691.342, 0",
        "hugo_site.asc, 1689.570, 2028",
        "SRTMGL3_40.09_-105.56_40.209999999999994_-105.44.asc, 2727.390, 0",
        "dem.tif, 555.974, 0"
    })
    void publicElevationMapsGiveTheirCheckValues(String name, double mean, long missing) {
        Path file = CliFixture.publicSamples("terrain").resolve(name);
        double[] values = RasterReader.read(InputFile.file(file)).values();
        assertThat(Arrays.stream(values).filter(Double::isFinite).average().orElseThrow())
                .isCloseTo(mean, within(5e-4));
        assertThat(Arrays.stream(values).filter(Double::isNaN).count()).isEqualTo(missing);
    }

    /** Two by two of its cells lie in each of the small scenario's. These are its first two rows. */
    private String finer(String first, String second) throws IOException {
        return cli.write(
                "finer.asc",
                "ncols 6\nnrows 4\nxllcorner 500000\nyllcorner 1400000\ncellsize 500\n" + first + "\n" + second + "\n"
                        + "0 0 0 0 0 0\n".repeat(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"land.terrain", "climate.rain.mean_mm", "regions.field"})
    void averagingDoesNotHideAnUndeclaredCode(String key) throws IOException {
        String file = finer("900 900 900 -999 900 900", "900 900 900 900 900 900");
        CliFixture.Result reply = cli.attempt(cli.write("s.yaml", CliFixture.SMALL), key + "=" + file);
        InputTexts.assertRefused(reply, "has -999 in the landscape's cell at row 0, column 1", "NODATA");
    }

    @Test
    void aCellIsInARegionIfHalfOfItIsMarked() throws IOException {
        String file = finer("255 0 255 255 255 255", "0 0 0 0 255 255");
        assertThat(cli.readSmall("regions.field=" + file)
                        .setup()
                        .regions()
                        .get(0)
                        .cells())
                .containsExactly(1, 2);
    }
}
