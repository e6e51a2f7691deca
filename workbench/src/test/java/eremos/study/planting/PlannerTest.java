package eremos.study.planting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.input.InputFile;
import eremos.study.output.MapsFromMemory;
import eremos.study.scenario.ScenarioChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class PlannerTest {
    private static final String CRUST = """
            scenario: crust-collapsed
            set: {land.grid: {columns: 8, rows: 6, cell_m: 0.05}, land.initial: default, land.noise: 0.3, time.years: 1}
            horizon_years: 2
            target: {rain_mm: 300}
            control: {kind: sow, max: 45, changes: 2}
            weights: {effort: 1e-7, amount: 1e-6}
            search: {tolerance: 0.001}
            """;

    @TempDir
    private Path folder;

    private PlantingCase read(String text, String... settings) throws IOException {
        InputFile file = InputFile.file(Files.writeString(folder.resolve("planting.yaml"), text));
        return PlantingReader.read(
                        file, Arrays.stream(settings).map(ScenarioChange::parse).toList())
                .cases()
                .get(0);
    }

    /** The misfit's gradient is taken by differences of real runs, so the adjoint has no part in the check. */
    @ParameterizedTest
    @ValueSource(strings = {CRUST, """
            scenario: qinghai
            set: {land.grid: {columns: 12, rows: 10, cell_m: 0.4}, time.spin_up_years: 0.5, time.years: 0.1, climate.rain.mean_mm: 292}
            horizon_years: 0.01
            target: {rain_mm: 474.5}
            control: {kind: rate, min: -20, max: 100, changes: 2}
            weights: {fields: {N: 1, W: 1}, effort: 5}
            search: {tolerance: 0.001}
            """, """
            scenario: tiger-bush
            set: {land.grid.columns: 6, land.grid.rows: 12, land.noise: 0.3, time.years: 1}
            horizon_years: 0.7
            target: {rain_mm: 450}
            control: {kind: rate, min: 0.35, max: 0.9, changes: 2}
            weights: {effort: 0.05}
            search: {tolerance: 0.001}
            """})
    void theOptimumMeetsTheProjectionCondition(String text) throws IOException {
        String step = text.contains("qinghai") ? "0.0002" : text.contains("tiger") ? "0.01" : "0.1";
        PlantingCase question = read(text, "set.solver={step_years: " + step + "}");
        AllowedWork control = question.control();
        try (Planner planner = new Planner(1)) {
            PlanResult answer = planner.plan(question);
            assertThat(answer.found().ending()).isEqualTo(PlanSearch.Ending.CONVERGED);
            double[] plan = answer.found().variables();
            assertThat(DoubleStream.of(plan))
                    .anyMatch(value -> value == control.min() || value == control.max())
                    .anyMatch(value -> value > control.min() && value < control.max());
            PlanTrialLand plot = PlanTrialLand.of(question.scenario().setup(), 1);
            double range = control.max() - control.min();
            for (int i = 0; i < plan.length; i += plan.length / 12 + 1) {
                double[] misfits = new double[2];
                for (int side = 0; side < 2; side++) {
                    double[] moved = plan.clone();
                    moved[i] += (2 * side - 1) * 1e-4 * range;
                    misfits[side] = answer.target()
                            .misfit(plot.tryOut(control.plan(moved)).end());
                }
                double v = (misfits[1] - misfits[0])
                        / (2e-4 * range)
                        * question.grid().cells()
                        / (control.years() / 2);
                double projected =
                        -(v + answer.prices().amount()) / answer.prices().effort();
                assertThat(plan[i])
                        .isCloseTo(Math.max(control.min(), Math.min(control.max(), projected)), within(0.005 * range));
            }
        }
    }

    @Test
    void anInterruptedSearchKeepsItsBestPlanAndCanGoOnFromIt() throws IOException {
        PlantingCase question = read(CRUST);
        List<double[]> seen = new ArrayList<>();
        try (Planner planner = new Planner(1)) {
            PlanResult cut = planner.solve(question, new Planner.Listener() {
                @Override
                public void improved(double[] variables, int iteration, double cost) {
                    seen.add(variables);
                }

                @Override
                public boolean isStopped() {
                    return seen.size() == 3;
                }
            });
            assertThat(cut.found().ending()).isEqualTo(PlanSearch.Ending.INTERRUPTED);
            assertThat(cut.found().variables()).isEqualTo(seen.get(2));
            assertThat(cut.found().costs()).hasSize(3).isSortedAccordingTo(Comparator.reverseOrder());

            MapsFromMemory.write(folder.resolve("kept.nc"), question.scenario(), cut.plan());
            PlanResult resumed = planner.plan(read(CRUST, "search.from=" + folder.resolve("kept.nc")));
            assertThat(resumed.found().costs().get(0)).isCloseTo(cut.cost(), within(1e-9 * cut.cost()));
            assertThat(resumed.cost()).isLessThan(cut.cost());
        }
    }

    @Test
    void plansForPatchesUnderHarvestErosionAndEvents() throws IOException {
        PlantingCase question = read("""
                scenario: kordofan
                set:
                  time.spin_up_years: 5
                  land.grid: {columns: 1, rows: 2, cell_m: 10000}
                  land.patch: {points: 8, size_m: 0.48}
                  land.erosion: true
                  regions: null
                  people: {kind: lumped, density_km2: 3}
                  events: [{at: 1901.5, clear: 0.5}]
                horizon_years: 2
                target: {mean_biomass_t_km2: 200}
                control: {kind: sow, max: 500, changes: 2}
                """);
        try (Planner one = new Planner(1);
                Planner two = new Planner(2)) {
            PlanResult answer = one.plan(question);
            assertThat(question.grid().mean(question.biomass(answer.uncontrolled())))
                    .isLessThan(150);
            assertThat(question.grid().mean(question.biomass(answer.found().end())))
                    .isCloseTo(200, within(10.0));
            assertThat(two.plan(question).found().variables())
                    .isEqualTo(answer.found().variables());
        }
    }
}
