package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.cli.CliFixture.Result;
import eremos.formats.raster.MapsFileReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Most of these plant a lawn that decays at the rate k, for which the best plan can be worked out by hand. */
@Tag("slow")
class PlantTest {
    private static final String HEADER =
            "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1000\nNODATA_value -9999\n";

    @TempDir
    private Path folder;

    private CliFixture cli;
    private int plans;

    @BeforeEach
    void writeFiles() throws IOException {
        cli = new CliFixture(folder);
        cli.write("decay.yaml", """
                name: decay
                parameters: {k: {value: 0.5}}
                fields: {u: {unit: dag/m2, initial: 2, rate: -k * u}}
                biomass: {field: u, t_km2: 10}
                """);
        cli.write("lawn.yaml", """
                time: {start: 1990, years: 10}
                land: {model: decay.yaml, grid: {columns: 3, rows: 2, cell_m: 1000}}
                climate: {rain: {kind: constant, mean_mm: 100}}
                regions: {west: {columns: [0, 0]}}
                solver: {tolerance: 1e-6}
                """);
        cli.write("sow.yaml", """
                scenario: lawn.yaml
                horizon_years: 2
                target: {mean_biomass_t_km2: 50}
                control: {kind: sow, max: 1000, changes: 3}
                weights: {effort: 0.0001}
                search: {tolerance: 0.0001}
                """);
    }

    private Result attempt(String file, String... settings) {
        Path out = folder.resolve("plan" + plans++);
        List<String> arguments = new ArrayList<>(List.of("plant", file, "--out", out.toString(), "--threads", "1"));
        Arrays.stream(settings).forEach(setting -> arguments.addAll(List.of("--set", setting)));
        Result reply = cli.type(arguments.toArray(String[]::new));
        return new Result(reply.exit(), reply.out(), reply.err(), out);
    }

    private Result plant(String... settings) {
        Result reply = attempt(folder.resolve("sow.yaml").toString(), settings);
        assertThat(reply.exit()).as(reply.err()).isZero();
        return reply;
    }

    private static JsonNode summary(Path results) {
        return JsonMapper.shared().readTree(results.resolve("planting.json"));
    }

    /** A record of -1 is the last. */
    private static double[] map(Path file, String name, int record) throws IOException {
        try (MapsFileReader maps = new MapsFileReader(file)) {
            List<Integer> shape = maps.shape(name);
            return maps.values(name, record < 0 ? maps.records() - 1 : record, (long) shape.get(1) * shape.get(2));
        }
    }

    private static double[] last(Result run, String name) throws IOException {
        return map(run.folder().resolve("maps.nc"), name, -1);
    }

    /**
     * Sowing s in period p leaves a[p] s at the horizon, so the cost is (gap - a·s)² / 2 + c h s·s / 2, and is least at
     * s = gap a / (c h + a·a). Afterwards the lawn decays again, and the report must say how soon.
     */
    @Test
    void findsTheSowingThatCalculusGives() throws IOException {
        Result reply = plant();
        double h = 2.0 / 3;
        double gap = 5 - 2 * Math.exp(-1);
        double[] a = IntStream.range(0, 3)
                .mapToDouble(p -> (Math.exp(-0.5 * (2 - (p + 1) * h)) - Math.exp(-0.5 * (2 - p * h))) / 0.5 / 10)
                .toArray();
        double divisor = 1e-4 * h + Arrays.stream(a).map(x -> x * x).sum();
        for (int p = 0; p < 3; p++) {
            assertThat(map(reply.folder().resolve("plan.nc"), "sow_t_km2", p)[4])
                    .isCloseTo(gap * a[p] / divisor, withinPercentage(0.1));
        }
        JsonNode summary = summary(reply.folder());
        assertThat(summary.get("misfit_uncontrolled").asDouble()).isCloseTo(gap * gap / 2, withinPercentage(0.01));
        assertThat(summary.get("cost").asDouble())
                .isCloseTo(gap * gap / 2 * 1e-4 * h / divisor, withinPercentage(0.01));
        assertThat(summary.get("status").asString()).isEqualTo("converged");
        assertThat(summary.get("reached").asBoolean()).isTrue();

        double planted = 5 - gap * 1e-4 * h / divisor;
        DoubleUnaryOperator gain =
                t -> Math.pow(5 - 2 * Math.exp(-1 - t / 2), 2) - Math.pow(5 - planted * Math.exp(-t / 2), 2);
        assertThat(gain.applyAsDouble(summary.get("gain_half_life_years").asDouble()) / gain.applyAsDouble(0))
                .isCloseTo(0.5, within(0.003));
        assertThat(summary.get("gain_left").asDouble())
                .isCloseTo(gain.applyAsDouble(8) / gain.applyAsDouble(0), within(1e-4));
        assertThat(Files.readString(reply.folder().resolve("report.html")))
                .contains("The gain does not last", "Effort against closeness");
    }

    /**
     * Leaves fall as litter, and no weight is lost. So sowing s for two years takes the total from 38 to 38 + 2 s, and the
     * cost (20 - 2 s)² / 2 + s² / 2 is least at s = 8.
     */
    @ParameterizedTest
    @ValueSource(strings = {"{mean_biomass_t_km2: 58}", "{file: 'total.asc'}"})
    void aTargetMeansTheTotalOfSeveralFields(String target) throws IOException {
        cli.write("decay.yaml", """
        name: leaves
        fields: {litter: {initial: 4, rate: 5 * leaf}, leaf: {initial: 3, rate: -leaf}}
        biomass: {fields: {leaf: 10, litter: 2}}
        """);
        String total = cli.write("total.asc", HEADER + "58 58 58\n58 58 58\n");
        Result reply = plant("target=null", "target=" + target.replace("total.asc", total), "weights.effort=0.5");
        assertThat(map(reply.folder().resolve("plan.nc"), "sow_t_km2", 1)[4]).isCloseTo(8, withinPercentage(0.1));
        assertThat(map(reply.folder().resolve("target.nc"), "biomass_t_km2", 0)).containsOnly(58);
        JsonNode summary = summary(reply.folder());
        assertThat(summary.get("misfit_uncontrolled").asDouble()).isCloseTo(200, withinPercentage(0.01));
        assertThat(summary.get("cost").asDouble()).isCloseTo(40, withinPercentage(0.01));
        assertThat(summary.at("/weights/fields/biomass_t_km2").asDouble()).isEqualTo(1);
    }

    /** For u' = (r - k) u, the paper's N v1 is the same at all times, so its condition reads r = -u(T) (u(T) - target) / c. */
    @Test
    void aRateMeetsThePapersConditionCellByCell() throws IOException {
        cli.write("wanted.asc", HEADER + "30 1 60\n500 20 -9999\n");
        Result reply = plant(
                "target={file: " + folder.resolve("wanted.asc") + "}",
                "control={kind: rate, min: -0.2, max: 1.5, changes: 2}",
                "weights.effort=0.5");
        Result replay = cli.run(reply.folder().resolve("replay.yaml").toString());
        double[] end = last(replay, "u");
        double[] wanted = {3, 0.1, 6, 50, 2, end[5]};
        for (int period = 0; period < 2; period++) {
            double[] rate = map(reply.folder().resolve("plan.nc"), "rate_per_year", period);
            for (int cell = 0; cell < 6; cell++) {
                assertThat(rate[cell])
                        .isCloseTo(
                                Math.max(-0.2, Math.min(1.5, -end[cell] * (end[cell] - wanted[cell]) / 0.5)),
                                within(2e-3));
                assertThat(end[cell]).isCloseTo(2 * Math.exp(2 * (rate[cell] - 0.5)), withinPercentage(0.2));
            }
            assertThat(rate).contains(-0.2, 1.5);
        }
        assertThat(Arrays.stream(replay.column("harvest_t_km2")).skip(1)).containsOnly(0.0);
    }

    @Test
    void aTargetMayHoldAnythingOutsideTheLandscape() throws IOException {
        cli.write("mask.asc", HEADER + "1 1 1\n1 1 -9999\n");
        cli.write("wanted.asc", HEADER + "30 30 30\n30 30 -1\n");
        String masked = cli.write("masked.yaml", """
                time: {years: 2}
                land: {model: decay.yaml, grid: {file: mask.asc, unit: m}}
                climate: {rain: {kind: constant, mean_mm: 100}}
                """);
        Result reply = plant("scenario=" + masked, "target={file: " + folder.resolve("wanted.asc") + "}");
        assertThat(summary(reply.folder()).get("reached").asBoolean()).isTrue();
    }

    @Test
    void aTargetFromAnotherRunMustNotBeNegative() throws IOException {
        String signed = cli.write("signed.yaml", """
                name: signed
                fields: {v: {initial: 1, rate: 0}, u: {signed: true, initial: 0, rate: -1}}
                biomass: {field: v, t_km2: 1}
                """);
        Result run = cli.run(folder.resolve("lawn.yaml").toString(), "land.model=" + signed);
        Result reply = attempt(
                folder.resolve("sow.yaml").toString(),
                "target={field: u, file: " + run.folder().resolve("maps.nc") + "}");
        assertThat(reply.exit()).isEqualTo(2);
        assertThat(reply.err()).contains("must be 0 or more in every cell, but has -10 at row 0, column 0");
    }

    @Test
    void keepsToItsRegionAndItsYearsAndCanBeMoved() throws IOException {
        Result reply = plant("control={kind: sow, max: 4, years: 0.75, region: west}");
        assertThat(map(reply.folder().resolve("plan.nc"), "sow_t_km2", 0)).containsExactly(4, 0, 0, 4, 0, 0);
        assertThat(reply.err()).contains("cannot be reached", "closest result", "control.region", "raise control.max");
        assertThat(summary(reply.folder()).get("reached").asBoolean()).isFalse();

        String replay = reply.folder().resolve("replay.yaml").toString();
        String[] still = {"land.parameters.k=0", "events.planting.from=1991.5", "events.planting.region={rows: [1, 1]}"
        };
        assertThat(last(cli.run(replay, still), "biomass_t_km2"))
                .containsExactly(new double[] {20, 20, 20, 22, 20, 20}, within(1e-9));
        assertThat(last(cli.run(replay, still[0], "time.years=5"), "biomass_t_km2")[0])
                .isCloseTo(23, within(1e-9));
        assertThat(last(cli.run(replay, still[0], "events.planting.years=0.5"), "biomass_t_km2")[0])
                .isCloseTo(22, within(1e-9));
        assertThat(cli.attempt(replay, "land.grid.columns=4").err())
                .contains("3 columns and 2 rows", "land.grid has 4 and 2");
        assertThat(cli.attempt(replay, "land.grid.cell_m=10").err()).contains("cells of 1000 m");
        assertThat(cli.attempt(replay, "events.planting.plan=" + reply.folder().resolve("target.nc"))
                        .err())
                .contains("not a whole plan.nc");
    }

    @Test
    void saysWhyATargetIsMissed() {
        String rate = "control={kind: rate, max: 5}";
        assertThat(plant(rate, "set.land.initial=bare").err())
                .contains("cannot be reached", "cannot restore bare ground");
        assertThat(plant(rate, "target.mean_biomass_t_km2=1").err()).contains("cannot be reached", "may not thin");
        assertThat(plant("weights.effort=1").err()).contains("priced too high").doesNotContain("cannot be reached");
        assertThat(summary(plant("weights=null", "set.land.parameters.k=8").folder())
                        .get("reached")
                        .asBoolean())
                .isTrue();
    }

    /** The lawn takes no heed of rain, so the outcome of each trial is certain. */
    @Test
    void countsTheTrialsThatHold() {
        String trials = "trials={replicates: 3, rain: {kind: uniform, min_mm: 50, max_mm: 150}}";
        Result soon = plant(trials, "follow_up_years=1");
        assertThat(summary(soon.folder()).at("/trials/rain/random/held").asInt())
                .as("50 exp(-0.5) is above 25")
                .isEqualTo(3);
        assertThat(summary(soon.folder())
                        .at("/trials/rain/random/held_without_plan")
                        .asInt(-1))
                .isZero();
        assertThat(soon.folder().resolve("trials/runs.csv")).content().hasLineCount(7);
        assertThat(summary(plant(trials, "follow_up_years=1.5").folder())
                        .at("/trials/rain/random/held")
                        .asInt(-1))
                .as("50 exp(-0.75) is below 25")
                .isZero();
    }

    @Test
    void aForcedPlanLeavesNoResultsOfTheOneBefore() throws IOException {
        Path out = plant("cases={a: {}, b: {}}", "trials={replicates: 1, rain: {kind: constant, mean_mm: 9}}")
                .folder();
        List<Path> stale = Stream.of(
                        "trials.yaml",
                        "trials/runs.csv",
                        "trials/report.html",
                        "figures/cases.png",
                        "cases/b/planting.json",
                        "cases/b/report.html",
                        "cases/b/trials/runs.csv")
                .map(out::resolve)
                .toList();
        assertThat(stale).allMatch(Files::exists);
        Path mine = Files.writeString(out.resolve("figures/mine.png"), "mine");
        Result again = cli.type("plant", folder.resolve("sow.yaml").toString(), "--out", out.toString(), "--force");
        assertThat(again.exit()).as(again.err()).isZero();
        assertThat(stale).noneMatch(Files::exists);
        assertThat(mine).hasContent("mine");
    }

    @Test
    void aTrialWhoseRecordMissesThePlansYearsIsRefusedBeforeTheSearch() throws IOException {
        String record = cli.write("rain.csv", "year,rain_mm\n1950,300\n1951,200\n1952,250\n");
        Result reply = attempt(
                folder.resolve("sow.yaml").toString(),
                "set={time.start: null}",
                "follow_up_years=1",
                "trials.rain={kind: record, file: '" + record + "'}");
        assertThat(reply.err()).contains("covers 1950 to 1952", "from 0 to 2", "resample");
        assertThat(reply.folder()).doesNotExist();
    }

    @Test
    void qinghaiOnASmallPlotIsConfirmedByItsReplays() throws IOException {
        Result reply = attempt(
                "qinghai-planting",
                "set={time.spin_up_years: 0.5, time.years: 0.1, land.grid.columns: 16, land.grid.rows: 16}",
                "follow_up_years=0.02",
                "search.iterations=40");
        assertThat(reply.exit()).as(reply.err()).isZero();
        for (Path results : List.of(reply.folder(), reply.folder().resolve("cases/A-1.15"))) {
            double with = misfit(results, "replay.yaml");
            double without = misfit(results, "uncontrolled.yaml");
            assertThat(with)
                    .isLessThan(without / 10)
                    .isCloseTo(summary(results).get("misfit_controlled").asDouble(), withinPercentage(1e-8));
            assertThat(without)
                    .isCloseTo(summary(results).get("misfit_uncontrolled").asDouble(), withinPercentage(1e-8));
        }
        assertThat(reply.folder().resolve("figures/cases.png")).isNotEmptyFile();
    }

    private double misfit(Path results, String scenario) throws IOException {
        Result run = cli.run(results.resolve(scenario).toString());
        double misfit = 0;
        for (String field : List.of("N", "W")) {
            double[] end = last(run, field);
            double[] target = map(results.resolve("target.nc"), field, 0);
            misfit += IntStream.range(0, end.length)
                    .mapToDouble(i -> Math.pow(end[i] - target[i], 2) / 2)
                    .average()
                    .orElseThrow();
        }
        return misfit;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            control={kind: rate, min: 5, max: -5} | bounds are in the wrong order
            control.min=-1                        | sowing only adds
            control.years=3                       | beyond horizon_years
            control.region=east                   | west
            control.kind=seed                     | sow
            control.chnages=2                     | 'changes'
            target={file: FOLDER/small.asc}       | a raster of 2 columns and 2 rows
            target={file: FOLDER/faint.asc}       | add 'field: u'
            target={file: FOLDER/negative.asc}    | row 1, column 2
            target={file: FOLDER/finer.asc}       | has -1 in the landscape's cell at row 1, column 2
            target.rain_mm=300                    | exactly one of
            target.years=3                        | only with rain_mm
            weights.fields={v: 1}                 | unknown key 'v'
            weights.fields={u: 0}                 | no weight
            horizon_years=0                       | horizon_years must be
            scenario=kordofan                     | households, whose choices have no derivative
            scenario=kordofn                      | kordofan
            cases={../up: {}}                     | cannot name a folder
            """)
    void refusesWithTheReasonAndWritesNothing(String setting, String reason) throws IOException {
        cli.write("small.asc", HEADER.replace("ncols 3", "ncols 2") + "10 20\n30 40\n");
        cli.write("faint.asc", HEADER + "1 2 3\n1 2 3\n");
        cli.write("negative.asc", HEADER + "10 20 30\n10 20 -1\n");
        cli.write(
                "finer.asc",
                "ncols 6\nnrows 4\nxllcorner 0\nyllcorner 0\ncellsize 500\n" + "30 30 30 30 30 30\n".repeat(3)
                        + "30 30 30 30 30 -1\n");
        Result reply = attempt(folder.resolve("sow.yaml").toString(), setting.replace("FOLDER", folder.toString()));
        assertThat(reply.exit()).as(reply.err()).isEqualTo(2);
        assertThat(reply.err()).contains(reason);
        assertThat(reply.folder()).doesNotExist();
    }
}
