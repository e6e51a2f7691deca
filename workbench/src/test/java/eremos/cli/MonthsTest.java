package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.input.InputFile;
import eremos.study.checkpoint.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that count months. The model's one field is a bucket, which holds all the rain so far. */
@Tag("slow")
class MonthsTest {
    @TempDir
    Path folder;

    private CliFixture cli;
    private String scenario;

    @BeforeEach
    void sitDown() throws IOException {
        cli = new CliFixture(folder);
        cli.write(
                "bucket.yaml",
                "{name: bucket, fields: {B: {unit: t/km2, initial: 0, rate: rain}}, biomass: {field: B, t_km2: 1}}");
        scenario = cli.write("months.yaml", """
                time: {start: 1983, years: 2, ticks_per_year: 12}
                land: {model: bucket.yaml, grid: {columns: 1, rows: 1, cell_m: 1000}}
                climate: {rain: {kind: constant, mean_mm: 120}}
                output: {every_months: 1}
                """);
    }

    private static double[] afterStart(CliFixture.Result run, String column) throws IOException {
        return Arrays.stream(run.column(column)).skip(1).toArray();
    }

    @ParameterizedTest
    @CsvSource({"12, 1", "4, 1", "2, 1", "2, 4", "12, 3", "4, 8"})
    void aRowNamesTheMonthInWhichItsIntervalBegan(int ticks, int every) throws IOException {
        CliFixture.Result run = cli.run(scenario, "time.ticks_per_year=" + ticks, "output.every_months=" + every);
        assertThat(Files.readAllLines(run.folder().resolve("series.csv")).get(0))
                .endsWith(",trapped,mean_B,month");
        int[] began = IntStream.range(0, 24 / every).map(row -> row * every).toArray();
        assertThat(run.column("month")[0]).isNaN();
        assertThat(afterStart(run, "month"))
                .containsExactly(
                        IntStream.of(began).mapToDouble(m -> m % 12 + 1).toArray());
        assertThat(afterStart(run, "year"))
                .containsExactly(IntStream.of(began)
                        .mapToDouble(m -> m < 12 ? 1983 : 1984)
                        .toArray());
        assertThat(afterStart(run, "mean_B"))
                .containsExactly(
                        IntStream.of(began).mapToDouble(m -> 10 * (m + every)).toArray(), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from: 1984-02, to: 1984-04",
                "from: February 1984, to: Apr 1984",
                "from: 1984.0833, years: 0.25",
                "from: 1984.083, months: 3"
            })
    void anEventActsInJustItsMonths(String when) throws IOException {
        CliFixture.Result run = cli.run(scenario, "events=[{" + when + ", rain_factor: 0}]");
        double[] expected = IntStream.range(0, 24)
                .mapToDouble(m -> m >= 13 && m <= 15 ? 0 : 120)
                .toArray();
        assertThat(afterStart(run, "rain_mm")).containsExactly(expected, within(1e-9));
        CliFixture.Result again = cli.run(run.folder().resolve("scenario.yaml").toString());
        assertThat(again.column("rain_mm")).containsExactly(run.column("rain_mm"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time.ticks_per_year=6 | seed=1 | must be 2, 4 or 12",
                "time.ticks_per_year=2 | events=[{at: 1984-02, clear: 1}] | set time.ticks_per_year to 12",
                "time.ticks_per_year=2 | events=[{at: 1984.25, clear: 1}] | set time.ticks_per_year to 12",
                "time.ticks_per_year=4 | events=[{to: 1984-02, clear: 1}] | must be a month that ends a tick",
                "time.ticks_per_year=4 | events=[{months: 2, clear: 1}] | a tick is a quarter of a year",
                "seed=1 | events=[{at: 1984.08, clear: 1}] | write August 1984 as 1984-08",
                "seed=1 | events=[{at: 1984-13, clear: 1}] | or a month such as 1984-07",
                "seed=1 | events=[{from: 1984-03, to: 1984-02, clear: 1}] | comes before the event begins",
                "seed=1 | events=[{years: 0.0001, clear: 1}] | at least one tick",
                "seed=1 | output.every_years=1 | Keep one of the two",
                "seed=1 | output={every_years: 0.1} | use 'every_months'",
                "time.ticks_per_year=2 | --stop-at=1984-02 | set time.ticks_per_year to 12",
                "seed=1 | --stop-at=1984.08 | the start of a month"
            })
    void aTimeThatIsNoTickIsRefused(String one, String other, String message) {
        CliFixture.Result run = cli.attempt(scenario, one, other);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err().replaceAll("\\s+", " ")).contains(message);
    }

    /** 1984 is a leap year. Each 31st has a storm, which must stay in its month. */
    @ParameterizedTest
    @CsvSource({"true, 12", "true, 2", "false, 12", "false, 4", "false, 2"})
    void aMonthlySeriesGivesBackTheRecordsMonths(boolean daily, int ticks) throws IOException {
        double[] months = new double[24];
        StringBuilder days = new StringBuilder("date,rain_mm\n");
        for (LocalDate day = LocalDate.of(1983, 1, 1); day.getYear() < 1985; day = day.plusDays(1)) {
            int mm = day.getDayOfYear() * 7 % 5 + (day.getDayOfMonth() == 31 ? 20 : 0);
            months[12 * (day.getYear() - 1983) + day.getMonthValue() - 1] += mm;
            days.append(day + "," + mm + "\n");
        }
        String table = IntStream.range(0, 24)
                .mapToObj(m -> (1983 + m / 12) + "," + (m % 12 + 1) + "," + months[m])
                .collect(Collectors.joining("\n", "year,month,rain_mm\n", "\n"));
        String file = cli.write("rain.csv", daily ? days.toString() : table);
        CliFixture.Result run =
                cli.run(scenario, "time.ticks_per_year=" + ticks, "climate.rain={kind: record, file: '" + file + "'}");
        assertThat(CellValues.scaled(afterStart(run, "rain_mm"), 1 / 12.0)).containsExactly(months, within(1e-8));
    }

    /** The winters of 1980 to 1983 have a mean of 200 mm, and a standard deviation of 87.9. */
    @Test
    void theRainCommandTakesWholeWinters() throws IOException {
        int[] winters = {180, 100, 300, 160, 240, 220};
        String file = cli.write(
                "winters.csv",
                IntStream.range(0, 60)
                        .mapToObj(m -> (1980 + m / 12) + "," + (m % 12 + 1) + ","
                                + (m % 12 == 0 ? 0.75 : m % 12 == 11 ? 0.25 : 0) * winters[(m + 6) / 12])
                        .collect(Collectors.joining("\n", "year,month,rain_mm\n", "\n")));
        assertThat(cli.type("rain", file, "--year-starts", "July").out().lines())
                .containsExactly(
                        "year,rain_mm,coverage",
                        "1979,135,0.497268",
                        "1980,100,1",
                        "1981,300,1",
                        "1982,160,1",
                        "1983,240,1",
                        "1984,55,0.50411");
        assertThat(cli.type("rain", file, "--fit").out())
                .contains(
                        "seasonal: {kind: lognormal, mean_mm: 200, cv: 0.44,",
                        "season: [150, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 50], year_starts: 3}");
        assertThat(cli.type("rain", file, "--fit", "--year-starts", "10")
                        .out()
                        .lines()
                        .filter(line -> line.contains("{")))
                .hasSizeGreaterThan(2)
                .allMatch(line -> line.contains("mean_mm: 200,") && line.endsWith("year_starts: 10}"));
        assertThat(cli.type("rain", file, "--year-starts", "13").err()).contains("give a month");
    }

    /** The last row is that of release 0.1.0, to the last digit. */
    @Test
    void withTheDefaultTicksAScenarioKeepsExactlyItsResults() throws IOException {
        CliFixture.Result run = cli.run(cli.write("old.yaml", """
                time: {start: 1950, years: 12, spin_up_years: 2.5}
                land: {model: lucdm, grid: {columns: 3, rows: 2, cell_m: 2000}}
                climate: {rain: {kind: storms, mean_mm: {west: 150, east: 600}, storms_per_year: 9, wet_months: [11, 12, 1]}}
                people: {density_km2: 150, agents: 600, border_openness: 0.5, mobility: 0.8}
                solver: {method: euler, step_years: 0.5}
                events: [{from: 1953.5, years: 2, fence: true, region: {columns: [2, 2]}}, {from: 1956, to: 1958, rain_factor: 0.3}, {at: 1957.5, clear: 0.9}]
                output: {every_years: 0.25, moves: true}
                """));
        assertThat(Files.readString(run.folder().resolve("series.csv")))
                .endsWith(
                        "\n1962,1961,257.39436860194473,5.109942804774062,0,1,707,29.45"
                                + "8333333333332,2.5569340717127034,8,65,59,0,0,47,69,48,5.109942804774062,0.1899124314959312,10\n");
    }

    @Test
    void aStoppedMonthlyRunEndsAsAnUnbrokenOne() throws IOException {
        String[] settings = {
            "time={start: 1950, years: 3, spin_up_years: 1.25, ticks_per_year: 12}",
            "land={model: rangeland, erosion: true, grid: {columns: 3, rows: 2, cell_m: 1000}}",
            "climate.rain={kind: storms, mean_mm: {west: 200, east: 600}, storms_per_year: 20, wet_months: [11, 12, 1], year_starts: 9, variability: 1.2}",
            "people={density_km2: 40, border_openness: 0.5}",
            "regions={west: {columns: [0, 0]}}",
            "events=[{from: 1951-02, months: 7, fence: true, region: west}, {from: 1951-05, set: {land.parameters.wue: 1}}]",
            "output={every_months: 5, maps_every_months: 1, moves: true}"
        };
        CliFixture.Result unbroken = cli.run(scenario, settings);
        CliFixture.Result stopped = cli.run(
                scenario,
                Stream.concat(Stream.of(settings), Stream.of("--stop-at=1951-03"))
                        .toArray(String[]::new));
        assertThat(stopped.column("time")).endsWith(1950 + 10 / 12.0);
        String out = stopped.folder().toString();
        assertThat(cli.type("resume", out, "--stop-at", "1951.6667").exit()).isZero();
        assertThat(Simulation.timeOf(CheckpointFile.snapshotIn(
                        InputFile.file(stopped.folder().resolve("checkpoint.bin")))))
                .isCloseTo(1951 + 8 / 12.0, within(1e-12));
        assertThat(cli.type("resume", out).exit()).isZero();
        assertThat(ResultFiles.tables(stopped.folder())).isEqualTo(ResultFiles.tables(unbroken.folder()));
        assertThat(ResultFiles.rows(unbroken.folder().resolve("moves.csv")))
                .anyMatch(move ->
                        move.get("year").equals("1951") && move.get("month").equals("2"))
                .allMatch(move -> Math.round(12 * ResultFiles.number(move, "time"))
                        == 12 * ResultFiles.number(move, "year") + ResultFiles.number(move, "month"));
    }
}
