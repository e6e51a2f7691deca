package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run's report says of seasons, and how it is left out. The model's one field is a bucket of all the rain so far. */
@Tag("slow")
class RunReportTest {
    @TempDir
    Path folder;

    private CliFixture cli;
    private String scenario;

    /** Rain falls in December and January: 30 and 70 mm, but half as much in the winter of 1984/85. */
    @BeforeEach
    void sitDown() throws IOException {
        cli = new CliFixture(folder);
        cli.write(
                "bucket.yaml",
                "{name: bucket, fields: {B: {unit: t/km2, initial: 100, rate: rain}}, biomass: {field: B, t_km2: 1}}");
        scenario = cli.write("winters.yaml", """
                time: {start: 1980, years: 12, ticks_per_year: 12}
                land: {model: bucket.yaml, grid: {columns: 2, rows: 1, cell_m: 1000}}
                climate: {rain: {kind: constant, mean_mm: 100, year_starts: 8, season: [7, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3]}}
                events: [{from: 1984.5, years: 1, rain_factor: 0.5}]
                output: {every_months: 1}
                """);
    }

    /** The last column of the rows that begin so. */
    private static double[] numbers(CliFixture.Result run, String figure, String start) throws IOException {
        return Files.readAllLines(run.folder().resolve("figures/" + figure + ".csv")).stream()
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    @Test
    void manyYearsOfMonthsAreShownByRainYearAndByMonth() throws IOException {
        CliFixture.Result run = cli.run(scenario);
        assertThat(numbers(run, "rain", "Rain,"))
                .containsExactly(new double[] {100, 100, 100, 100, 50, 100, 100, 100, 100, 100, 100}, within(1e-9));
        assertThat(numbers(run, "seasons-rain", "Mean,"))
                .containsExactly(
                        new double[] {0, 0, 0, 0, 30 * 11.5 / 12, 70 * 11.5 / 12, 0, 0, 0, 0, 0, 0}, within(1e-9));
        assertThat(numbers(run, "seasons-rain", "90%,Jan")).containsExactly(new double[] {70}, within(1e-9));
        // From August 1980: four and a half months at 170, one at about 200, and six and a half at 270.
        assertThat(numbers(run, "biomass", "Mean of the year,")[0])
                .isCloseTo((4.5 * 170 + 200 + 6.5 * 270) / 12, within(1e-6));
        assertThat(run.out().replaceAll("\\s+", " "))
                .contains("100% of it from December to January", "The driest year was 1984/85, with 50 mm")
                .contains("ranged from 270 in 1980/81 to 1,220 in 1990/91");
    }

    @Test
    void mapsOfSeasonalLandAreMeansOverTheYear() throws IOException {
        List<String> lines = Files.readAllLines(cli.run(scenario).folder().resolve("figures/map-1-biomass_t_km2.csv"));
        assertThat(lines.get(0)).startsWith("row,column,x_m,y_m,1980 (t/km²),").endsWith(",1991 (t/km²)");
        // Eleven months end at 170, and December at 200.
        assertThat(lines.get(1)).startsWith("0,0,500,500,172.5,");
    }

    @Test
    void monthlyMapsCompareYearsAtTheirGreenest() throws IOException {
        Path table = cli.run(scenario, "output.maps_every_months=1", "time.years=6")
                .folder()
                .resolve("figures/map-1-biomass_t_km2.csv");
        assertThat(Files.readAllLines(table).get(0)).startsWith("row,column,x_m,y_m,Start of 1981 (t/km²),");
    }

    @Test
    void aRunThatStopsInMidYearEndsWithTheSameFigures() throws IOException {
        CliFixture.Result stopped = cli.run(scenario, "--stop-at=1991.25");
        assertThat(cli.type("resume", stopped.folder().toString()).exit()).isZero();
        assertThat(stopped.files())
                .containsAllEntriesOf(cli.run(scenario).files().entrySet().stream()
                        .filter(file -> file.getKey().matches("figures.*|report.html"))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    @Test
    void noReportLeavesOnlyTheResultsAndAResumeKeepsToIt() throws IOException {
        CliFixture.Result whole = cli.run(scenario);
        CliFixture.Result bare = cli.run(scenario, "--no-report", "--stop-at=1985");
        CliFixture.Result resumed = cli.type("resume", bare.folder().toString());
        assertThat(resumed.out()).contains("Results: " + bare.folder()).doesNotContain("report.html");
        assertThat(bare.folder().toFile().list())
                .containsExactlyInAnyOrder(
                        ".eremos-files", ".lock", "inputs", "maps.nc", "run.json", "scenario.yaml", "series.csv");
        assertThat(bare.folder().resolve("series.csv"))
                .hasSameBinaryContentAs(whole.folder().resolve("series.csv"));
    }

    @Test
    void forcingARunWithNoReportRemovesTheOldFiguresAndSparesTheUsers() throws IOException {
        Path out = cli.runSmall().folder();
        Path mine = Files.writeString(out.resolve("figures/rain.svg"), "edited for the paper");
        String small = folder.resolve("small.yaml").toString();
        assertThat(cli.type("run", small, "--out", out.toString(), "--force").err())
                .contains("rain.svg");
        assertThat(cli.type("run", small, "--out", out.toString(), "--force", "--no-report")
                        .exit())
                .isZero();
        assertThat(out.resolve("report.html")).doesNotExist();
        assertThat(out.resolve("figures").toFile().list()).containsExactly("rain.svg");
        assertThat(mine).hasContent("edited for the paper");
    }
}
