package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an experiment says of its runs' warnings, of land that began bare, and of the weather. */
@Tag("slow")
class ExperimentCaveatsTest {
    @TempDir
    Path folder;

    private CliFixture cli;
    private Path out;

    @BeforeEach
    void sitDown() {
        cli = new CliFixture(folder);
        out = folder.resolve("out");
    }

    private CliFixture.Result experiment(String file) {
        CliFixture.Result reply = cli.type("experiment", file, "--out", out.toString());
        assertThat(reply.exit()).as(reply.err()).isZero();
        return reply;
    }

    private CliFixture.Result onSmall(String keys) throws IOException {
        cli.write("small.yaml", CliFixture.SMALL);
        return experiment(cli.write("study.yaml", "scenario: small.yaml\n" + keys));
    }

    private String report() throws IOException {
        return Files.readString(out.resolve("report.html"));
    }

    @Test
    void theRunsThatWouldWarnAloneAreNamedEverywhere() throws IOException {
        CliFixture.Result reply = experiment(NumericsTest.file("fixed.yaml"));
        List<Map<String, String>> rows = ResultFiles.rows(out.resolve("runs.csv"));
        for (Map<String, String> row : rows) {
            boolean tooLong = row.get("solver").matches(".*(0.125|0.0625).*");
            assertThat(row.get("warnings")).isEqualTo(tooLong ? "steps_too_long" : "");
        }
        String sentence = "2 of 4 runs (runs 2, 3) have the warning steps_too_long. The fixed steps are far too long";
        assertThat(reply.err()).contains(sentence);
        assertThat(report()).contains(sentence);
        assertThat(cli.type("resume", out.toString()).err()).contains(sentence);
    }

    @Test
    void aScenariosWarningIsCountedOverAllRunsAndShownOnce() throws IOException {
        CliFixture.Result reply = onSmall("vary: {land.parameters.lag: {from: 1, to: 20, step: 1}}");
        assertThat(ResultFiles.rows(out.resolve("runs.csv")))
                .allSatisfy(row -> assertThat(row.get("warnings"))
                        .isEqualTo(ResultFiles.number(row, "land.parameters.lag") > 10 ? "unusual_parameter" : ""));
        assertThat(reply.err()).contains("10 of 20 runs (runs ", " and more) have the warning unusual_parameter");
        assertThat(report()).containsOnlyOnce("lies outside its usual range").doesNotContain(folder.toString());
    }

    @Test
    void runsThatBeginBareAreCountedApartAndNeverLookSafe() throws IOException {
        String study = cli.write("study.yaml", """
                scenario: '%s'
                set: {time.spin_up_years: 20}
                vary:
                  climate.rain.mean_mm: [100, 300, 400]
                  events.drought.rain_factor: [0, 1]
                """.formatted(
                        Path.of(NumericsTest.file("extinct.yaml")).toAbsolutePath()));
        CliFixture.Result reply = experiment(study);
        // This grass cannot live on less than 200 mm, and dies back in any drought without rain.
        for (Map<String, String> row : ResultFiles.rows(out.resolve("runs.csv"))) {
            assertThat(row.get("bare_at_start"))
                    .isEqualTo(Boolean.toString(row.get("climate.rain.mean_mm").equals("100")));
        }
        for (Map<String, String> row : ResultFiles.rows(out.resolve("summary.csv"))) {
            boolean bare = row.get("climate.rain.mean_mm").equals("100");
            String chance = row.get("events.drought.rain_factor").equals("0") ? "1" : "0";
            assertThat(row.get("bare_at_start")).isEqualTo(bare ? "1" : "0");
            assertThat(row.get("collapse_chance")).isEqualTo(bare ? "" : chance);
            assertThat(row.get("degraded_cell_years").isEmpty()).isEqualTo(bare);
            assertThat(row.get("mean_biomass_t_km2")).isNotEmpty();
        }
        assertThat(reply.out().replace('\n', ' '))
                .contains(
                        "In 2 runs the land was bare from the start", "2 of the 6 cases (in 2 more the land was bare");
        assertThat(report())
                .contains("<td>bare from the start</td>", "Runs that were bare from the start are left out, at 100.");
        assertThat(ResultFiles.rows(out.resolve("bands.csv")))
                .filteredOn(row -> row.get("variable").equals("degraded_share"))
                .isNotEmpty()
                .allMatch(row -> row.get("runs").equals("4"));
        var map = ImageIO.read(out.resolve("figures/ensemble-risk-map.png").toFile());
        int[] pixels = map.getRGB(0, 0, map.getWidth(), map.getHeight(), null, 0, map.getWidth());
        assertThat(Arrays.stream(pixels).filter(rgb -> rgb == 0xff000000).count())
                .as("two black cells")
                .isGreaterThan(2 * 100 * 30);
    }

    @Test
    void theAuthorsCaveatFollowsTheEffects() throws IOException {
        CliFixture.Result reply =
                onSmall("caveat: All this is assumed.\narms: {one: {}, other: {land.parameters.decay: 0.2}}");
        assertThat(reply.out()).containsSubsequence("the effects on", "All this is assumed.");
        assertThat(report()).containsSubsequence("the effects on", "All this is assumed.", "Differences between arms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {land.parameters.decay: 0.2}                                     | true
            {output.every_years: 0.1}                                        | true
            {climate.rain.factor: 0.8}                                       | false
            {climate.rain.cv: 0.5}                                           | false
            {climate.rain.mean_mm: {north: 400, south: 600}}                 | false
            {events: [{from: 1952, years: 1, rain_factor: 0.5}]}             | false
            {climate.temperature_c: 30}                                      | false
            """)
    void theWeatherIsCalledTheSameOnlyWhenItIs(String change, boolean same) throws IOException {
        onSmall("set: {climate.rain: {kind: lognormal, mean_mm: 500, cv: 0.3}}\nreplicates: 2\narms: {one: {}, other: "
                + change + "}");
        assertThat(report().contains("the same weather")).isEqualTo(same);
        assertThat(report().contains("Between runs with the same seed")).isNotEqualTo(same);
    }
}
