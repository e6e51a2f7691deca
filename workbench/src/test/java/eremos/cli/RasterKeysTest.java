package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The keys band, nodata and missing, and the side files that go with a raster. */
@Tag("slow")
class RasterKeysTest {
    private static final String CORNER = "xllcorner 500000\nyllcorner 1500000\nNODATA_value -99999\n";

    @TempDir
    Path folder;

    private CliFixture cli;
    private String scenario;

    @BeforeEach
    void writeScenario() throws IOException {
        cli = new CliFixture(folder).withoutReports();
        cli.write("land.asc", "ncols 2\nnrows 1\ncellsize 1000\n" + CORNER + "100 300\n");
        scenario = cli.write("s.yaml", """
                time: {years: 1}
                land: {model: lucdm, grid: land.asc}
                climate: {rain: {kind: constant, mean_mm: 400}}
                people: {kind: lumped, density_km2: people.asc}
                """);
    }

    /** Pixels of one hectare over the two cells, where each x holds the density and each dot has no data. */
    private void people(int density, String pixels) throws IOException {
        String values = (pixels + ".".repeat(200 - pixels.length()))
                .replace(".", "-99999 ")
                .replace("x", density + " ");
        cli.write("people.asc", "ncols 20\nnrows 10\ncellsize 100\n" + CORNER + values);
    }

    @Test
    void unsettledPixelsAreWarnedOfAndNodataCountsThemAsEmpty() throws IOException {
        people(1000, "x".repeat(20) + ("x".repeat(10) + ".".repeat(10)).repeat(5));
        assertThat(cli.type("check", scenario).err())
                .contains("lacks data in part of", "write {file: people.asc, nodata: 0}");
        cli.write("s.yaml", Files.readString(Path.of(scenario)).replace("people.asc", "{file: people.asc, nodata: 0}"));
        CliFixture.Result run = cli.run(scenario);
        assertThat(run.column("people")[0]).isCloseTo(70 * 10, within(1e-9));
        assertThat(run.err()).doesNotContain("nodata");
        assertThat(cli.run(run.folder().resolve("scenario.yaml").toString()).column("people"))
                .isEqualTo(run.column("people"));
    }

    @Test
    void aMapOfAFewSettlementsIsOfferedNodata() throws IOException {
        people(10_000, ".".repeat(43) + "xx");
        assertThat(cli.type("check", scenario).err()).contains("write {file: people.asc, nodata: 0}");
        assertThat(cli.run(scenario, "people.density_km2.nodata=0").column("people")[0])
                .isCloseTo(2 * 100, within(1e-9));
    }

    @Test
    void aCodeThatTheFileDoesNotDeclareIsGivenAsMissing() throws IOException {
        people(-9999, "x");
        InputTexts.assertRefused(
                cli.attempt(scenario, "people.density_km2.nodata=-9999"), "write missing: -9999 instead");
        String rain = cli.write("rain.asc", "ncols 2\nnrows 1\ncellsize 1000\n" + CORNER + "-9999 300\n");
        InputTexts.assertRefused(
                cli.attempt(scenario, "people=null", "climate.rain.mean_mm=" + rain), "missing: -9999");
        CliFixture.Result run =
                cli.run(scenario, "people=null", "climate.rain.mean_mm={file: " + rain + ", missing: -9999}");
        assertThat(run.column("rain_mm")[1]).isEqualTo(300);
    }

    @Test
    void theKeysOfARasterDoNotMixWithOthers() {
        InputTexts.assertRefused(
                cli.attempt(scenario, "people.density_km2={north: 1, south: 2, band: 1}"), "band is for a raster");
        InputTexts.assertRefused(
                cli.attempt(scenario, "land.terrain={file: a.tif, slope: 0.1}"), "slope cannot go with a file");
    }

    /** Two bands, the second with 1 and 0, in a plain TIFF that needs its world file and its .aux.xml. */
    private String twoBands(String subfolder, double scale) throws Exception {
        Path tiff = Files.createDirectories(folder.resolve(subfolder)).resolve("two.tif");
        String options = "gdal_translate -q -b 1 -b 1 -scale_2 100 300 1 0 -co PROFILE=BASELINE -co TFW=YES ";
        CliFixture.program((options + folder.resolve("land.asc") + " " + tiff).split(" "));
        cli.write(
                subfolder + "/two.tif.aux.xml",
                "<PAMDataset><PAMRasterBand band='1'><Scale>" + scale + "</Scale></PAMRasterBand></PAMDataset>");
        return tiff.toString();
    }

    @Test
    void checkTakesABand() throws Exception {
        String tiff = twoBands("a", 1);
        InputTexts.assertRefused(cli.type("check", tiff), "has 2 bands", "--band 1");
        assertThat(cli.type("check", tiff, "--band", "2").out()).contains("0 to 1, mean 0.5");
        InputTexts.assertRefused(cli.type("check", tiff, "--band", "0"), "counted from 1");
        InputTexts.assertRefused(cli.type("check", scenario, "--band", "1"), "Remove --band");
    }

    @Test
    void sideFilesGoWithEachRasterIntoRunsAndExperiments() throws Exception {
        twoBands("a", 2);
        twoBands("b", 0.01);
        cli.write("s.yaml", """
                time: {years: 1}
                land: {model: lucdm, grid: {file: a/two.tif, band: 1}, terrain: {file: a/two.tif, band: 2}}
                climate: {rain: {kind: constant, mean_mm: {file: a/two.tif, band: 1}}}
                people: {kind: lumped, density_km2: {file: b/two.tif, band: 1}}
                regions: {west: {file: b/two.tif, band: 2}}
                """);
        Path run = cli.run(scenario).folder();
        Path study = folder.resolve("study");
        String experiment = cli.write("e.yaml", "scenario: s.yaml\nreplicates: 1\n");
        CliFixture.Result made = cli.type("experiment", experiment, "--out", study.toString());
        assertThat(made.exit()).as(made.err()).isZero();
        for (Path results : new Path[] {run, study}) {
            CliFixture.Result again = cli.run(results.resolve("scenario.yaml").toString());
            assertThat(again.column("rain_mm")[1]).isEqualTo(2 * 200);
            assertThat(again.column("people")[0]).isCloseTo(0.01 * (100 + 300), within(1e-9));
        }
    }
}
