package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Tag("slow")
class AnalyseTest {
    @TempDir
    private Path folder;

    private CliFixture cli;

    @BeforeEach
    void sitDown() {
        cli = new CliFixture(folder);
    }

    private JsonNode json(String command) {
        CliFixture.Result reply = cli.type((command + " --json").split(" "));
        assertThat(reply.exit()).as(reply.err()).isZero();
        return JsonMapper.shared().readTree(reply.out());
    }

    @Test
    void statesComeWithTheirStabilityAndFastestMode() {
        JsonNode flat = json("analyse states klausmeier --rain 400").get("states");
        assertThat(flat).extracting(state -> state.get("stable").asBoolean()).containsExactly(true, false, true);
        assertThat(flat.at("/0/growth_rate").asDouble()).isEqualTo(-1.8);
        assertThat(flat.at("/2/fields/N").asDouble()).isCloseTo(0.6, within(1e-12));
        assertThat(flat.at("/2/fastest_mode").isNull()).isTrue();
        JsonNode wave =
                json("analyse states klausmeier --rain 871.1 --slope 0.01").at("/states/2/fastest_mode");
        assertThat(wave.get("wavelength_m").asDouble()).isCloseTo(7.317, within(0.002));
        assertThat(wave.get("speed_m_yr").asDouble()).isCloseTo(1.886, within(0.002));
    }

    @Test
    void branchesGiveTheirPointsAndADiagramOfEachField() {
        Path out = folder.resolve("out");
        JsonNode points = json("analyse branches storage --vary delta=12:1 --rain 333 --out " + out)
                .get("points");
        assertThat(points).extracting(point -> point.get("kind").asString()).containsExactly("fold", "transcritical");
        assertThat(points.at("/1/value").asDouble()).isCloseTo(8.733055, within(5e-7));
        assertThat(points.at("/1/direction").asString()).isEqualTo("backward");
        assertThat(points.at("/1/reports/R0").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(out.resolve("report.html")).content().contains("5.790977");
        assertThat(out.resolve("figures").toFile().list()).hasSize(3 * 3);
    }

    @Test
    void theSweepFallsAtTheFoldAndReturnsWherePlantsCanInvade() {
        // The fold is at 223.09 mm and the invasion at 803.21; the steps are 950, 850 and so on down to 150.
        JsonNode loop = json("analyse hysteresis storage-sand --vary rain=950:150 --steps 8 --years 1000"
                + " --set land.seed_bank_t_km2=0.0001");
        assertThat(loop.get("collapse").asDouble()).isEqualTo(150);
        assertThat(loop.get("recovery").asDouble()).isEqualTo(850);
    }

    @Test
    void klausmeiersLoopNeverCloses() throws IOException {
        Path out = folder.resolve("out");
        JsonNode loop = json("analyse hysteresis klausmeier-hysteresis --vary climate.rain.mean_mm=400:200 --steps 8"
                + " --out " + out);
        assertThat(loop.at("/steps/0/biomass_t_km2").asDouble()).isCloseTo(600, within(0.6));
        assertThat(loop.get("collapse").asDouble()).isEqualTo(225);
        assertThat(loop.get("recovery").isNull()).isTrue();
        assertThat(out.resolve("figures/hysteresis.png")).isNotEmptyFile();
    }

    @Test
    void validateGivesAVerdictOnEachResult() {
        Path out = folder.resolve("out");
        JsonNode rows = json("validate --only wang,kraenkel --out " + out).get("results");
        assertThat(rows).hasSize(8);
        assertThat(rows)
                .filteredOn(row -> !row.get("verdict").asString().equals("reproduced"))
                .extracting(row ->
                        List.of(row.get("ours").asString(), row.get("verdict").asString()))
                .containsExactly(List.of("5.790977", "reproduced with a stated reconstruction"));
        assertThat(out.resolve("report.html")).content().contains("8.733055, backward", "0.0079");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            analyse states crust | --rain MM
            analyse states crust --rain -5 | 0 or more
            analyse states crust --rain 100 --set f_c=1 | Did you mean 'f_C'?
            analyse states crusts --rain 100 | Did you mean 'crust'?
            analyse branches crust --vary rain=100 | rain=0:500
            analyse branches crust --vary rain=100:100 | wider range
            analyse branches crust --vary rain=-100:100 | 0 or more
            analyse branches crust --vary co2=300:400 --rain 100 | no equation
            analyse branches crust --vary rain=0:500 --period 2 --slope 0.01 | flat ground
            analyse hysteresis storage-sand --vary seed=1:5 | climate.rain.mean_mm
            analyse hysteresis storage-sand --vary climate.rain.mean=400:100 | 'mean_mm'
            analyse hysteresis crust-spots --vary rain=200:100 --set solver=null --set solver.method=euler --set solver.step_years=0.01 | field H
            validate --only kinst | Did you mean 'kinast'?
            """)
    void badArgumentsAreRefusedWithTheirCure(String command, String cure) {
        CliFixture.Result reply = cli.type((command + " --json").split(" "));
        assertThat(reply.err()).contains(cure);
        assertThat(reply.exit()).isEqualTo(2);
    }

    @Test
    void aSweepOfTheWeatherLeavesTheTrendOut() {
        String sweep = "analyse hysteresis lucdm-no-erosion --vary climate.rain.max_mm=1000:500 --steps 2 --years 20";
        assertThat(json(sweep + " --set climate.rain.trend_mm_per_year=-5")).isEqualTo(json(sweep));
    }
}
