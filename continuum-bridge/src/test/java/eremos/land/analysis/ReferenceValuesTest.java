package eremos.land.analysis;

import static eremos.land.analysis.Checks.assertDigits;
import static eremos.land.analysis.Checks.states;
import static eremos.land.analysis.Checks.sweep;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.land.model.Model;
import eremos.land.model.Models;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The storage model's values at 333 mm are its paper's. The rest were computed with SciPy, apart from this code. */
@Tag("slow")
class ReferenceValuesTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            crust, '', rain, 500, 0, TRANSCRITICAL, 20.51282
            crust, '', rain, 500, 0, TRANSCRITICAL, 156.75056
            crust, '', rain, 500, 0, TRANSCRITICAL, 197.30231
            klausmeier, '', rain, 1200, 0, FOLD, 240
            klausmeier, '', rain, 1200, 0.01, TURING, 871.17
            climate, '', rain, 700, 0, TURING, 550.414
            storage, rain=333, delta, 12, 0, FOLD, 5.790977
            storage, rain=333, delta, 12, 0, TRANSCRITICAL, 8.733055
            storage, rain=333 f=0.9, delta, 12, 0, TRANSCRITICAL, 4.962806
            storage, '', rain, 1000, 0, FOLD, 223.0931
            storage, '', rain, 1000, 0, TRANSCRITICAL, 803.2129
            storage, f=0.9, rain, 1000, 0, TRANSCRITICAL, 89.24587
            """)
    void bifurcationsWhateverTheRange(
            String name, String settings, String varied, double high, double slope, Bifurcation.Kind kind, String at) {
        double expected = Double.parseDouble(at);
        for (double[] range : new double[][] {{1, high}, {0.99 * expected, 1.02 * expected}, {1, 20 * high}}) {
            BifurcationDiagram diagram = BifurcationDiagram.uniform(
                    sweep(Models.builtIn(name), settings, varied, range[0], range[1]), new WaveMedium(slope, 0));
            assertThat(diagram.warnings()).isEmpty();
            assertThat(diagram.points(kind, false))
                    .filteredOn(point -> Math.abs(point.value() / expected - 1) < 1e-3)
                    .singleElement()
                    .satisfies(point -> assertDigits(point.value(), at));
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            crust, rain=100, 2, 0 0.0025164628 24.997967 36.592721
            crust, rain=170, 4, 0.022308104 0.0019400544 36.714987 54.382988
            crust, rain=400, 3, 0.2180069 0 27.232011 40
            klausmeier, rain=400, 3, 0.6000000 10
            climate, rain=383.25, 3, 64.739955 0.020462697
            climate, rain=383.98 temperature=1.8779 co2=438, 3, 63.689
            climate, rain=321.2 temperature=3.7179 co2=606, 3, 58.533
            climate, rain=211.335 temperature=6.7479 co2=1166, 3, 51.016
            storage, rain=333, 3, 2.0237628 4.6661268 1.8542998
            """)
    void theGreenestStableState(String name, String settings, int count, String fields) {
        Model model = Models.builtIn(name);
        assertThat(states(model, settings)).hasSize(count);
        double[] state = new UniformStates(model)
                .greenest(Models.values(model, settings)::get)
                .orElseThrow();
        String[] expected = fields.split(" ");
        for (int i = 0; i < expected.length; i++) {
            assertDigits(state[i], expected[i]);
        }
    }

    @ParameterizedTest
    @CsvSource({"crust, rain=170, 1, 0.081407, 2.34758", "climate, rain=383.25, 365, 0.154619, 4.19524"})
    void theFastestMode(String name, String settings, double unitsInAYear, String rate, String wavelength) {
        Model model = Models.builtIn(name);
        double[] state = new UniformStates(model)
                .greenest(Models.values(model, settings)::get)
                .orElseThrow();
        DispersionRelation.Wave wave = DispersionRelation.of(
                        model, Models.values(model, settings)::get, state, WaveMedium.FLAT)
                .fastest()
                .orElseThrow();
        assertDigits(wave.growthRate() / unitsInAYear, rate);
        assertDigits(wave.wavelengthM(), wavelength);
    }

    @Test
    void theFirstBandsOnASlope() {
        DispersionRelation.Wave wave = BifurcationDiagram.uniform(
                        sweep(Models.builtIn("klausmeier"), "", "rain", 0, 1200), new WaveMedium(0.01, 0))
                .points(Bifurcation.Kind.TURING, false)
                .get(0)
                .wave();
        assertDigits(wave.wavelengthM(), "7.317");
        assertDigits(wave.speed(), "1.886");
    }

    @Test
    void aStateOnAFoldIsNotCalledStable() {
        assertThat(states(Models.builtIn("klausmeier"), "rain=240"))
                .extracting(UniformStates.State::growthRate)
                .containsExactly(-1.8, 0.0);
    }

    @ParameterizedTest
    @CsvSource({"68", "101"})
    void atARealAirPressureQinghaiHasNoPattern(double pressure) {
        BifurcationDiagram diagram = BifurcationDiagram.uniform(
                sweep(Models.builtIn("climate"), "P=" + pressure, "rain", 292, 511), WaveMedium.FLAT);
        assertThat(diagram.branches().stream().flatMap(branch -> branch.states().stream()))
                .anyMatch(state -> state.stability() == Stability.STABLE && state.peak(0) > 50)
                .noneMatch(state -> state.stability() == Stability.UNSTABLE_TO_WAVES);
    }

    @ParameterizedTest
    @CsvSource({"0.1, true", "0.9, false"})
    void plantsEnterWhereR0IsOneBackwardOnSandAndForwardOnClay(double f, boolean backward) {
        Model model = Models.builtIn("storage");
        Bifurcation point = BifurcationDiagram.uniform(sweep(model, "f=" + f, "rain", 0, 1000), WaveMedium.FLAT)
                .points(Bifurcation.Kind.TRANSCRITICAL, false)
                .get(0);
        assertThat(point.invasion()).isEqualTo(new Bifurcation.Invasion(0, backward));
        assertThat(model.reports().get("R0").evaluate(Models.values(model, "f=" + f + " rain=" + point.value())::get))
                .isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"'', 138, 323, 0.13", "f_B=0.1 f_C=1 Lambda_CW=0 Lambda_CH=0, 71, 267, 0.08"})
    void theCrustModelsPatternLivesBetweenTwoFolds(String settings, double p1, double p4, double peak) {
        BifurcationDiagram diagram =
                BifurcationDiagram.withPatterns(sweep(Models.builtIn("crust"), settings, "rain", 0, 500), 2.4);
        List<Bifurcation> folds = diagram.points(Bifurcation.Kind.FOLD, true);
        assertThat(diagram.warnings()).isEmpty();
        assertThat(folds.get(0).value()).isCloseTo(p1, within(1.0));
        assertThat(folds.get(0).state().peak(0)).isCloseTo(peak, within(0.005));
        assertThat(folds.get(folds.size() - 1).value()).isCloseTo(p4, within(1.0));
        for (double rain : new double[] {p1 + 5, p4 - 5}) {
            assertThat(diagram.branches().stream()
                            .filter(Branch::patterned)
                            .flatMap(branch -> branch.at(rain).stream()))
                    .extracting(SteadyState::stability)
                    .containsExactlyInAnyOrder(Stability.STABLE, Stability.UNSTABLE);
        }
    }
}
