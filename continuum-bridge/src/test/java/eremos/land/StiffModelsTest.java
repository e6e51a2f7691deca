package eremos.land;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.InputFile;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Draws small stiff models and droughts, and compares the default solver with Hipparchus at a tight tolerance. With
 * -Deremos.draws=N it draws more.
 */
@Tag("slow")
class StiffModelsTest {
    private static final int TICKS = 24;
    private static final int DROUGHT_START = 4;

    /** Where a model is run. In the region and in the half plot, the drought spares the western cells. */
    enum Layout {
        CELL(new Grid(1, 1, 1000, false), 0, 0.001, 1.01),
        REGION(new Grid(3, 1, 1000, false), 1, 0.02, 1.15),
        PLOT(new Grid(5, 4, 2, false), 0, 0.04, 1.2),
        HALF_PLOT(new Grid(12, 1, 4, false), 4, 0.05, 2.5);

        final Grid grid;
        final int spared;

        /** As a share of a value's largest size in the run. The errors peak in the weeks of fastest regrowth. */
        final double error;

        /** The factor by which a remnant may be off. Some fall through 50 powers of ten. */
        final double remnantFactor;

        Layout(Grid grid, int spared, double error, double remnantFactor) {
            this.grid = grid;
            this.spared = spared;
            this.error = error;
            this.remnantFactor = remnantFactor;
        }
    }

    static Stream<Arguments> draws() {
        return IntStream.range(0, Integer.getInteger("eremos.draws", 2 * DrawnModel.KINDS.size()))
                .boxed()
                .flatMap(seed -> Stream.of(Layout.values()).map(layout -> Arguments.of(seed, layout)));
    }

    @ParameterizedTest
    @MethodSource("draws")
    void theStateAndTheYearOfRecoveryAgree(int seed, Layout layout, @TempDir Path folder) throws IOException {
        Random random = new Random(new Random(seed).nextLong());
        DrawnModel drawn = DrawnModel.KINDS.get(seed % DrawnModel.KINDS.size()).apply(random);
        int droughtEnd = DROUGHT_START + 1 + random.nextInt(6);
        double factor = Math.max(0, 0.8 * random.nextDouble() - 0.2);
        Grid grid = layout.grid;
        Model model = ModelReader.read(InputFile.file(Files.writeString(folder.resolve("drawn.yaml"), drawn.text())));
        double[] plants = random.doubles(grid.cells(), 0.99, 1.01)
                .map(noise -> noise * drawn.fields().get(0).initial())
                .toArray();
        InitialState start = new InitialState(
                InitialState.DEFAULT, Map.of(drawn.fields().get(0).name(), plants));
        try (Land land = Lands.started(new Landscape(model, grid, null, Lands.DEFAULT), drawn.rain(), start, 1)) {
            double[] truth = state(land);
            double[][] ours = new double[TICKS][];
            double[][] theirs = new double[TICKS][];
            for (int tick = 0; tick < TICKS; tick++) {
                double share = tick >= DROUGHT_START && tick < droughtEnd ? factor : 1;
                double[] rain = IntStream.range(0, grid.cells())
                        .mapToDouble(cell -> drawn.rain() * (cell < layout.spared ? 1 : share))
                        .toArray();
                land.set(Model.RAIN, rain);
                land.advance(tick / 2.0, 0.5);
                truth = halfYearLater(drawn, grid, rain, truth);
                ours[tick] = state(land);
                theirs[tick] = truth;
            }
            assertThat(land.warnings()).isEmpty();
            String what = drawn.name() + " " + drawn.parameters() + " with " + factor + " of the rain until "
                    + droughtEnd / 2.0;
            for (int i = 0; i < truth.length; i++) {
                double[] got = course(ours, i);
                double[] expected = course(theirs, i);
                double largest = Arrays.stream(expected).max().orElseThrow();
                assertThat(got).as(what).containsExactly(expected, within(layout.error * largest));
                if (i < grid.cells()) {
                    assertThat(logarithms(got))
                            .as(what)
                            .containsExactly(logarithms(expected), within(Math.log(layout.remnantFactor)));
                    // Where the truth is within a twentieth of the line, either side of it will do.
                    assertThat(recovery(got, droughtEnd, 0.5))
                            .as(what)
                            .isBetween(recovery(expected, droughtEnd, 0.475), recovery(expected, droughtEnd, 0.525));
                }
            }
        }
    }

    private static double[] course(double[][] states, int value) {
        return Stream.of(states).mapToDouble(state -> state[value]).toArray();
    }

    private static double[] logarithms(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }

    /** The first tick after the drought at whose end the plants have this share of what they had before it. */
    private static int recovery(double[] plants, int droughtEnd, double share) {
        return IntStream.range(droughtEnd, TICKS)
                .filter(tick -> plants[tick] > share * plants[DROUGHT_START - 1])
                .findFirst()
                .orElse(TICKS);
    }

    /** By field, and then by cell. */
    private static double[] state(Land land) {
        return IntStream.range(0, land.landscape().model().fields().size())
                .mapToObj(field -> Lands.field(land, field))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** What lives is held to a relative error at any size. Water is not, or a dry soil would stall the steps. */
    private static double[] halfYearLater(DrawnModel model, Grid grid, double[] rain, double[] state) {
        int cells = grid.cells();
        int fields = model.fields().size();
        OrdinaryDifferentialEquation equations = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return state.length;
            }

            @Override
            public double[] computeDerivatives(double time, double[] y) {
                double[] rates = new double[y.length];
                double[] here = new double[fields];
                for (int cell = 0; cell < cells; cell++) {
                    for (int field = 0; field < fields; field++) {
                        here[field] = y[field * cells + cell];
                    }
                    double[] own = model.rates().at(here, rain[cell]);
                    for (int field = 0; field < fields; field++) {
                        rates[field * cells + cell] = own[field]
                                + model.fields().get(field).diffusion() * laplacian(grid, y, field * cells, cell);
                    }
                }
                return rates;
            }
        };
        double[] absolute = IntStream.range(0, state.length)
                .mapToDouble(i -> "WOUV".contains(model.fields().get(i / cells).name()) ? 1e-12 : 1e-290)
                .toArray();
        double[] relative = CellValues.expand(CellValues.of(1e-9), state.length);
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-14, 0.5, absolute, relative);
        integrator.setInitialStepSize(1e-6);
        return integrator.integrate(equations, new ODEState(0, state), 0.5).getPrimaryState();
    }

    private static double laplacian(Grid grid, double[] y, int first, int cell) {
        int column = cell % grid.columns();
        int at = first + cell;
        double sum = (column > 0 ? y[at - 1] - y[at] : 0)
                + (column < grid.columns() - 1 ? y[at + 1] - y[at] : 0)
                + (cell >= grid.columns() ? y[at - grid.columns()] - y[at] : 0)
                + (cell < grid.cells() - grid.columns() ? y[at + grid.columns()] - y[at] : 0);
        return sum / (grid.cellM() * grid.cellM());
    }
}
