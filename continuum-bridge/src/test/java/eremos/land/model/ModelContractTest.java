package eremos.land.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.expression.Expr;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.InitialState;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.Terrain;
import eremos.land.solver.SolverMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every file in configs/models must satisfy. A new one fails until its rates are in {@link TypedRates}. */
@ParameterizedClass
@MethodSource("names")
@Tag("slow")
class ModelContractTest {
    private static final TypedRates.Inputs USUAL = new TypedRates.Inputs(350, 2, 420, 1);

    private final Model model;
    private final TypedRates typed;
    private final int fields;
    private final Random random = new Random(4);

    ModelContractTest(String name) {
        assertThat(TypedRates.BY_MODEL).containsKey(name);
        model = Models.builtIn(name);
        typed = TypedRates.BY_MODEL.get(name);
        fields = model.fields().size();
    }

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("eremos.top"), "configs", "models"))) {
            return files.map(file -> file.getFileName().toString().replace(".yaml", ""))
                    .sorted()
                    .toList();
        }
    }

    private double value(Expr expr, double[] state, TypedRates.Inputs in) {
        Map<String, Double> values = model.defaults();
        values.putAll(Map.of(
                "rain", in.rain(), "temperature", in.temperature(), "co2", in.co2(), "fertility", in.fertility()));
        IntStream.range(0, fields).forEach(i -> values.put(model.fieldNames().get(i), state[i]));
        return expr.evaluate(values::get);
    }

    private double[] initial() {
        return model.fields().stream()
                .mapToDouble(field -> value(field.initial(), new double[fields], USUAL))
                .toArray();
    }

    private double[] anyState() {
        return Arrays.stream(initial())
                .map(size -> size * random.nextDouble(0.05, 2))
                .toArray();
    }

    private TypedRates.Inputs anyInputs() {
        return new TypedRates.Inputs(
                random.nextDouble(1200), random.nextDouble(-5, 30), random.nextDouble(250, 1200), random.nextDouble());
    }

    @Test
    void ratesAndTransportAreThoseTypedByHand() {
        for (int trial = 0; trial < 200; trial++) {
            double[] state = anyState();
            TypedRates.Inputs in = anyInputs();
            double[] expected = typed.at(state, in);
            double[][] transport = TypedRates.TRANSPORT.get(model.name());
            for (int i = 0; i < fields; i++) {
                Model.Field field = model.fields().get(i);
                assertThat(value(field.rate(), state, in)).isCloseTo(expected[i], withinPercentage(1e-8));
                assertThat(value(field.diffusion(), state, in)).isCloseTo(transport[0][i], within(1e-9));
                assertThat(0.01 * value(field.downhill(), state, in)).isCloseTo(transport[1][i], within(1e-9));
            }
        }
    }

    @Test
    void theJacobianIsThatOfFiniteDifferences() {
        for (int trial = 0; trial < 50; trial++) {
            double[] state = anyState();
            TypedRates.Inputs in = anyInputs();
            for (int by = 0; by < fields; by++) {
                double[] above = state.clone();
                double[] below = state.clone();
                above[by] *= 1 + 1e-6;
                below[by] *= 1 - 1e-6;
                for (int i = 0; i < fields; i++) {
                    double slope = (typed.at(above, in)[i] - typed.at(below, in)[i]) / (above[by] - below[by]);
                    double rounding = 1e-8 * Math.abs(typed.at(state, in)[i]) / state[by];
                    Expr derivative = model.fields()
                            .get(i)
                            .rate()
                            .derivative(model.fieldNames().get(by));
                    assertThat(value(derivative, state, in))
                            .isCloseTo(slope, within(1e-6 * Math.abs(slope) + rounding));
                }
            }
        }
    }

    @Test
    void nothingIsTakenFromAnEmptyField() {
        for (int trial = 0; trial < 200; trial++) {
            int empty = trial % fields;
            double[] state = initial();
            Arrays.setAll(state, i -> i == empty ? 0 : state[i] * random.nextDouble(0.6, 2));
            assertThat(value(model.fields().get(empty).rate(), state, anyInputs()))
                    .isGreaterThanOrEqualTo(-0.0);
        }
    }

    private Land start(Landscape landscape, double noise, int threads) {
        Land land = new Land(landscape, 1, threads);
        land.set(Model.RAIN, CellValues.of(USUAL.rain()));
        land.set(Model.TEMPERATURE, CellValues.of(USUAL.temperature()));
        land.set(Model.CO2, CellValues.of(USUAL.co2()));
        land.start(InitialState.named(InitialState.DEFAULT), noise, 1);
        return land;
    }

    /** A few of the model's own times, as its plants' rate of change gives them. */
    private double years() {
        int plants = model.biomass().first();
        Expr slope =
                model.fields().get(plants).rate().derivative(model.fieldNames().get(plants));
        return Math.min(0.5, 3 / Math.abs(value(slope, initial(), USUAL)));
    }

    @Test
    void theCompiledSolverFollowsTheTypedRates() {
        OrdinaryDifferentialEquation equation = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return fields;
            }

            @Override
            public double[] computeDerivatives(double time, double[] state) {
                return typed.at(state, USUAL);
            }
        };
        double[] expected = new DormandPrince853Integrator(1e-12, 1, 1e-14, 1e-11)
                .integrate(equation, new ODEState(0, initial()), years())
                .getPrimaryState();
        try (Land land =
                start(new Landscape(model, new Grid(1, 1, 1000, false), null, new SolverMethod.Adaptive(1e-7)), 0, 1)) {
            land.advance(0, years());
            for (int i = 0; i < fields; i++) {
                assertThat(land.mean(i)).isCloseTo(expected[i], withinPercentage(1e-3));
            }
        }
    }

    private double spacing() {
        return model.resolvesAtM() > 0 ? model.resolvesAtM() : 0.5;
    }

    private double[] everything(Land land) {
        return IntStream.range(0, fields * land.landscape().grid().cells())
                .mapToObj(i -> land.patch(i % fields, i / fields))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Test
    void fieldsStayPhysicalThroughDroughtFloodAndClearing() {
        Grid grid = new Grid(12, 12, spacing(), false);
        SolverMethod method = new SolverMethod.Adaptive(model.tolerance());
        try (Land land = start(new Landscape(model, grid, null, method, Terrain.plane(0.01, 180)), 0.5, 1)) {
            double time = 0;
            for (double rain : new double[] {350, 0, 0, 2000, 0, 30, 900, 350}) {
                land.set(Model.RAIN, CellValues.of(rain));
                land.setHarvestRate(CellValues.of(rain < 100 ? 2 : 0));
                land.clear(random.nextInt(grid.cells()), 1);
                land.advance(time, years());
                time += years();
                assertThat(Arrays.stream(everything(land))).allMatch(value -> value >= 0 && Double.isFinite(value));
            }
            // Otherwise it could be clipping that kept them so.
            assertThat(land.biomassBudget().share(land.biomassBudget().flows().get("clipped")))
                    .isLessThan(1e-3);
            land.waterBudget()
                    .ifPresent(water -> assertThat(water.share(water.flows().get("clipped")))
                            .isLessThan(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyNumberOfThreadsGivesTheSameBits(boolean patches) {
        Grid patch = new Grid(16, 16, spacing(), true);
        Grid grid = patches ? new Grid(3, 3, 1000, false) : new Grid(130, 128, spacing(), false);
        Landscape landscape = new Landscape(model, grid, patches ? patch : null, new SolverMethod.Adaptive(1e-2));
        List<double[]> results = Stream.of(1, 2, 3)
                .map(threads -> {
                    try (Land land = start(landscape, 0.2, threads)) {
                        land.advance(0, years() / 4);
                        return everything(land);
                    }
                })
                .toList();
        assertThat(Arrays.stream(results.get(0)).distinct().count()).isGreaterThan(1000);
        assertThat(results).allMatch(result -> Arrays.equals(result, results.get(0)));
    }
}
