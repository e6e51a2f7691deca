package eremos.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioFileTest {
    /** The steady case of LU-CDM's table, whose values were computed with SciPy. */
    private static final ScenarioFile STEADY =
            ScenarioFile.of("lucdm-no-erosion").with("climate.rain", "{kind: constant, mean_mm: 550}");

    @Test
    void aWorldStepsByTheMonth() {
        try (World world =
                ScenarioFile.of("savanna").with("time.spin_up_years", 0).start()) {
            world.stepTo(2000.1667);
            assertThat(world.month()).isEqualTo(3);
            world.step();
            assertThat(world.time()).isEqualTo(2000.25);
            assertThat(world.series("month")).endsWith(1, 2, 3);
        }
    }

    @Test
    void aWorldStepsAndTellsWhatARunWrites(@TempDir Path folder) throws IOException {
        List<Double> times = new ArrayList<>();
        STEADY.runInto(folder);
        try (World world = STEADY.onThreads(1).start()) {
            world.afterEachStep(now -> times.add(now.time()));
            world.stepTo(1980);
            assertThat(times).hasSize(160).startsWith(1900.5).endsWith(1980.0);
            assertThat(world.biomass()).isCloseTo(203.8079, within(1e-4));
            assertThat(world.map("people_km2")[0][0]).isCloseTo(62.0785, within(1e-4));
            world.stepTo(Double.POSITIVE_INFINITY);
            assertThat(world.step()).isFalse();
            assertThat(world.series("biomass_t_km2"))
                    .containsExactly(Files.readAllLines(folder.resolve("series.csv")).stream()
                            .skip(1)
                            .mapToDouble(line -> Double.parseDouble(line.split(",")[3]))
                            .toArray());
        }
    }

    @Test
    void badInputNamesThePlaceAndTheCure() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ScenarioFile.of("kordofon"))
                .withMessageContaining("'kordofan'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> STEADY.with("people.mobilty", 0).start())
                .withMessageContaining("'mobility'");
        try (World world = STEADY.start()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> world.series("biomass"))
                    .withMessageContaining("'biomass_t_km2'");
        }
    }

    @Test
    void aStepThatCannotBeStableIsBadInput() {
        ScenarioFile explicit = ScenarioFile.of("kordofan").with("solver", "{method: euler, step_years: 0.01}");
        assertThatIllegalArgumentException().isThrownBy(explicit::start).withMessageContaining("field H");
    }

    /** From 0.4, u' = u² is infinite after 2.5 years. */
    @Test
    void aWorldThatHasFailedOrIsClosedTakesNoStep(@TempDir Path folder) throws IOException {
        Path model = Files.writeString(
                folder.resolve("boom.yaml"),
                "{name: boom, fields: {u: {initial: 0.4, rate: u^2}}, biomass: {field: u, t_km2: 1}}");
        ScenarioFile boom = STEADY.with("land", "{model: '" + model + "', grid: {columns: 1, rows: 1, cell_m: 1000}}")
                .with("solver", "null")
                .with("people.kind", "none");
        try (World world = boom.start()) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> world.stepTo(1910))
                    .withMessageContaining("field u");
            assertThat(world.time()).isBetween(1902.0, 1902.5);
            assertThatIllegalStateException().isThrownBy(world::step).withMessageContaining("has failed");
        }
        World closed = STEADY.start();
        closed.close();
        assertThatIllegalStateException().isThrownBy(closed::step).withMessageContaining("closed");
    }
}
