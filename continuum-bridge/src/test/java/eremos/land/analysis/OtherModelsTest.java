package eremos.land.analysis;

import static eremos.land.analysis.Checks.states;
import static eremos.land.analysis.Checks.sweep;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.InputException;
import eremos.land.InitialState;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.model.Model;
import eremos.land.model.Models;
import eremos.land.solver.SolverMethod;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models and values that do not come with Eremos, against results worked out by hand. */
@Tag("slow")
class OtherModelsTest {
    @TempDir
    private Path folder;

    private Model model(String fields) {
        return Models.written(
                folder, "{name: other, parameters: {p: 1}, fields: {" + fields + "}, biomass: {field: u, t_km2: 1}}");
    }

    private static BifurcationDiagram diagram(Model model, double low, double high) {
        BifurcationDiagram diagram = BifurcationDiagram.uniform(sweep(model, "", "p", low, high), WaveMedium.FLAT);
        assertThat(diagram.warnings()).isEmpty();
        return diagram;
    }

    private static void assertPoint(Bifurcation point, Bifurcation.Kind kind, double value) {
        assertThat(point.kind()).isEqualTo(kind);
        assertThat(point.value()).isCloseTo(value, within(1e-7));
    }

    @Test
    void rosenzweigAndMacArthursGrazersEnterAndThenCycle() {
        // With grazers u = 1, so they enter at p = 1, and the trace vanishes at p = 3, where the determinant is 1/3.
        List<Bifurcation> points = diagram(model("""
                        u: {initial: 1, rate: u * (1 - u / p) - u * v / (1 + u)},
                        v: {initial: 1, rate: 2 * u * v / (1 + u) - v}"""), 0.1, 6).points();
        assertThat(points).hasSize(2);
        assertPoint(points.get(0), Bifurcation.Kind.TRANSCRITICAL, 1);
        assertPoint(points.get(1), Bifurcation.Kind.HOPF, 3);
        assertThat(points.get(1).periodYears()).isCloseTo(2 * Math.PI * Math.sqrt(3), within(1e-7));
    }

    @Test
    void theBrusselatorMakesWavesBeforeItCycles() {
        // With a = 2: waves at (1 + a sqrt(Du / Dv))², with k² = a / sqrt(Du Dv); cycles at 1 + a².
        List<Bifurcation> points = diagram(model("""
                        u: {initial: 1, rate: 2 - (p + 1) * u + u^2 * v, diffusion: 1},
                        v: {initial: 1, rate: p * u - u^2 * v, diffusion: 16}"""), 0.5, 8).points();
        assertThat(points).hasSize(2);
        assertPoint(points.get(0), Bifurcation.Kind.TURING, 2.25);
        assertThat(points.get(0).wave().wavelengthM()).isCloseTo(2 * Math.PI * Math.sqrt(2), within(1e-5));
        assertPoint(points.get(1), Bifurcation.Kind.HOPF, 5);
    }

    @Test
    void aClosedLoopOfStatesHasTwoFolds() {
        List<Bifurcation> points = diagram(model("u: {initial: 1, rate: 1 - (u - 3)^2 - (p - 5.5)^2}"), 0, 10)
                .points();
        assertThat(points).hasSize(2);
        assertPoint(points.get(0), Bifurcation.Kind.FOLD, 4.5);
        assertPoint(points.get(1), Bifurcation.Kind.FOLD, 6.5);
    }

    @Test
    void bothArmsOfAPitchforkAreFollowed() {
        BifurcationDiagram diagram = diagram(model("u: {initial: 1, rate: p * u - u^3, signed: true}"), -1, 1);
        assertThat(diagram.points()).hasSize(1);
        assertPoint(diagram.points().get(0), Bifurcation.Kind.TRANSCRITICAL, 0);
        double[] states = diagram.branches().stream()
                .flatMap(branch -> branch.at(0.49).stream())
                .mapToDouble(state -> state.peak(0))
                .sorted()
                .toArray();
        assertThat(states).containsExactly(new double[] {-0.7, 0, 0.7}, within(1e-3));
    }

    @Test
    void branchesThatCrossAwayFromZeroAreFound() {
        List<Bifurcation> points = diagram(model("u: {initial: 1, rate: (u - 2) * (p - u)}"), 0.5, 4)
                .points();
        assertThat(points).hasSize(1);
        assertPoint(points.get(0), Bifurcation.Kind.TRANSCRITICAL, 2);
    }

    @Test
    void aCornerCanBeAFold() {
        List<Bifurcation> points = diagram(model("u: {initial: 1, rate: p - 1 - abs(u - 2)}"), 0, 2.5)
                .points();
        assertThat(points).hasSize(1);
        assertThat(points.get(0).kind()).isEqualTo(Bifurcation.Kind.FOLD);
        assertThat(points.get(0).value()).isCloseTo(1, within(1e-4));
    }

    @Test
    void aContinuumOfStatesIsRefused() {
        Model model = model("u: {initial: 1, rate: v - u}, v: {initial: 1, rate: u - v}");
        assertThatThrownBy(() -> states(model, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not isolated");
    }

    @Test
    void klausmeiersStatesAndFoldFollowTheirFormulasAtAnyValues() {
        Model model = Models.builtIn("klausmeier");
        Random random = new Random(8);
        for (int trial = 0; trial < 25; trial++) {
            double l = random.nextDouble(1, 10);
            double r = Math.pow(10, random.nextDouble(-1, 4));
            double j = Math.pow(10, random.nextDouble(-4, -1));
            double m = random.nextDouble(0.05, 1.9) * l;
            String settings = "L=" + l + " R=" + r + " J=" + j + " M=" + m;
            double fold = 2 * m * Math.sqrt(l / r) / j;
            double rain = fold * random.nextDouble(1.001, 5);
            double root = Math.sqrt(rain * rain - fold * fold);
            List<UniformStates.State> states = states(model, settings + " rain=" + rain);
            assertThat(states).extracting(UniformStates.State::stable).containsExactly(true, false, true);
            assertThat(states.get(1).fields()[0]).isCloseTo(j * (rain - root) / (2 * m), withinPercentage(1e-6));
            assertThat(states.get(2).fields()[0]).isCloseTo(j * (rain + root) / (2 * m), withinPercentage(1e-6));
            assertThat(BifurcationDiagram.uniform(sweep(model, settings, "rain", 0, 2 * rain), WaveMedium.FLAT)
                            .points())
                    .singleElement()
                    .satisfies(point -> assertThat(point.value()).isCloseTo(fold, withinPercentage(1e-6)));
        }
    }

    @Test
    void aPatternWithNonlinearOverlandFlowIsWhereASimulationSettles() {
        Model model = Models.builtIn("crust");
        SteadyState pattern =
                BifurcationDiagram.withPatterns(sweep(model, "beta=1", "rain", 200, 260), 2.4).branches().stream()
                        .filter(Branch::patterned)
                        .flatMap(branch -> branch.at(230).stream())
                        .filter(state -> state.stability() == Stability.STABLE)
                        .findFirst()
                        .orElseThrow();
        int points = pattern.profile(0).length;
        Map<String, double[]> start = new HashMap<>();
        start.put(
                "B",
                IntStream.range(0, points)
                        .mapToDouble(i -> i < points / 2 ? 0.2 : 0)
                        .toArray());
        Grid line = new Grid(points, 1, 1.2 / points, false);
        try (Land land = new Land(new Landscape(model, line, null, new SolverMethod.Adaptive(1e-4)), 1, 1)) {
            land.set("beta", CellValues.of(1));
            land.set(Model.RAIN, CellValues.of(230));
            land.start(new InitialState(InitialState.DEFAULT, start), 0, 1);
            land.advance(0, 300);
            for (int field = 0; field < 4; field++) {
                assertThat(land.mean(field)).isCloseTo(pattern.mean(field), withinPercentage(0.3));
            }
        }
    }
}
