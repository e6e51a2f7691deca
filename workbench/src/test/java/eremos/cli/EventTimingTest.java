package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said of an event near a run's ends, beside what it does. Biomass is 100, and gains x a year from 2000 to 2004. */
@Tag("slow")
class EventTimingTest {
    @TempDir
    Path folder;

    private CliFixture cli;
    private String scenario;

    @BeforeEach
    void sitDown() throws IOException {
        cli = new CliFixture(ResultFiles.copy(Path.of("src/test/resources/format-1"), folder.resolve("files")));
        cli.write(
                "line.yaml",
                "name: line\nparameters: {x: 0}\nfields: {B: {initial: 100, rate: x}}\nbiomass: {field: B, t_km2: 1}\n");
        scenario = cli.write("s.yaml", """
                time: {start: 2000, years: 4}
                land: {model: line.yaml, grid: {columns: 2, rows: 2, cell_m: 1000}}
                climate: {rain: {kind: constant, mean_mm: 400}}
                """);
    }

    /** The stored plan sows 10 t/km² a year for two years. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            at: 1990, set: {land.parameters.x: 5}              | 0 | 120 | Its values hold from 2000 on.
            at: 1990, set: {land.parameters.x: 5}              | 20 | 120 | hold from 2000 on. The spin-up sees no events.
            from: 1990, to: 2001, set: {land.parameters.x: 5}  | 20 | 110 | hold from 2000 on. The spin-up sees no events.
            from: 1990, to: 1999, set: {land.parameters.x: 5}  | 20 | 100 | does nothing, because it is over before the run starts in 2000. The spin-up
            at: 2000, set: {land.parameters.x: 5}              | 20 | 120 |
            at: 2004, set: {land.parameters.x: 5}              | 0 | 100 | does nothing, because it comes at 2004 and the run ends at 2004.
            at: 1999.5, clear: 0.5                             | 20 | 100 | does nothing, because it is over
            at: 2000, clear: 0.5                               | 0 | 50  |
            at: 2003.5, sow_t_km2: 7                           | 0 | 107 |
            from: 2010, sow_t_km2: 7                           | 0 | 100 | does nothing, because it comes at 2010
            from: 1998, years: 3, sow_t_km2: 7                 | 0 | 107 |
            from: 1998, years: 3, sow_t_km2: 7                 | 20 | 107 | It acts from 2000 on. The spin-up sees no events.
            at: 1999, plan: PLAN                               | 0 | 110 | earlier part is skipped, and the rest is carried out from 2000 on.
            from: 1999, plan: PLAN                             | 0 | 110 | earlier part is skipped
            from: 1998, plan: PLAN                             | 0 | 100 | does nothing, because it is over
            from: 1999, years: 1, plan: PLAN                   | 0 | 100 | does nothing, because it is over
            plan: PLAN                                         | 20 | 120 |
            """)
    void theWarningSaysWhatHappens(String event, int spinUp, double biomass, String warning) throws IOException {
        CliFixture.Result run = cli.run(
                scenario,
                "events=[{" + event.replace("PLAN", "'" + folder.resolve("files/plan.nc") + "'") + "}]",
                "time.spin_up_years=" + spinUp);
        assertThat(run.column("biomass_t_km2")[0]).isCloseTo(100, within(1e-6));
        assertThat(run.column("biomass_t_km2")[4]).isCloseTo(biomass, within(1e-6));
        if (warning == null) {
            assertThat(run.err()).isEmpty();
        } else {
            assertThat(run.err()).contains(warning);
        }
    }

    @Test
    void aPlantingJudgesEventsByTheYearsThatItRuns() throws IOException {
        String planting = cli.write("p.yaml", """
                scenario: s.yaml
                set: {events: [{name: fire, at: 2005, clear: 0.5}, {name: late, at: 2020, clear: 0.5}]}
                horizon_years: 6
                target: {mean_biomass_t_km2: 110}
                control: {kind: sow, max: 100}
                """);
        CliFixture.Result reply = cli.type("check", planting);
        assertThat(reply.err()).doesNotContain("'fire'").contains("'late' does nothing", "the run ends at 2012");
    }
}
