package eremos.land.adjoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.InputFile;
import eremos.land.ForcingLog;
import eremos.land.InitialState;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.PlantingPlan;
import eremos.land.Terrain;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import eremos.land.model.Models;
import eremos.land.solver.SolverMethod;
import eremos.land.solver.ThreadTeam;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The adjoint against central differences of whole runs of {@link Land}, which know nothing of it. */
@Tag("slow")
class GradientTest {
    private static final Grid CLOSED = new Grid(9, 7, 0.05, false);
    private static final Grid PERIODIC = new Grid(9, 7, 0.05, true);

    /** A land's first state, and what happens to it halfway. */
    record Trial(Landscape landscape, double rain, double years, Consumer<Land> prepare, Consumer<Land> halfway) {
        Trial(Landscape landscape, double rain, double years) {
            this(landscape, rain, years, land -> {}, land -> {});
        }

        Trial with(String parameter, double... map) {
            return new Trial(landscape, rain, years, prepare.andThen(land -> land.set(parameter, map)), halfway);
        }

        Land start() {
            Land land = new Land(landscape, 3, 1);
            land.set(Model.RAIN, CellValues.of(rain));
            prepare.accept(land);
            land.start(InitialState.named(InitialState.DEFAULT), 0.3, 3);
            // This gets past the first interval, with its halved steps, so that a trial takes the steps that it names.
            land.advance(-1e-12, 1e-12);
            return land;
        }

        double[][] finish(Land land) {
            land.advance(0, years / 2);
            halfway.accept(land);
            land.advance(years / 2, years / 2);
            return each((field, cell) -> DoubleStream.of(land.mean(field, cell)));
        }

        double[][] run(PlantingPlan plan) {
            try (Land land = start()) {
                land.setPlans(List.of(plan));
                return finish(land);
            }
        }

        double[][] each(BiFunction<Integer, Integer, DoubleStream> values) {
            return IntStream.range(0, landscape.model().fields().size())
                    .mapToObj(field -> IntStream.range(0, landscape.grid().cells())
                            .boxed()
                            .flatMapToDouble(cell -> values.apply(field, cell))
                            .toArray())
                    .toArray(double[][]::new);
        }

        PlanGradient sweep(PlantingPlan plan, ThreadTeam team, int states) {
            try (Land land = start()) {
                double[][] first = each((field, cell) -> Arrays.stream(land.patch(field, cell)));
                ForcingLog forcingLog = new ForcingLog(landscape, 3, plan, time -> {});
                land.keep(forcingLog);
                finish(land);
                return new PlanGradient(FixedSteps.of(forcingLog, 1), first, team, states);
            }
        }

        /** Three periods, which end before the run does. */
        PlantingPlan plan(PlantingPlan.Kind kind, long seed) {
            Random random = new Random(seed);
            Model model = landscape.model();
            double plants =
                    model.fields().get(model.biomass().first()).initial().evaluate(name -> 1);
            double size = (kind == PlantingPlan.Kind.RATE
                            ? 1
                            : plants * model.biomass().unitTonnes())
                    / years;
            double lowest = kind == PlantingPlan.Kind.RATE ? -size : 0.1 * size;
            return new PlantingPlan(
                    kind,
                    new double[] {0, 0.3 * years, 0.6 * years, 0.9 * years},
                    Stream.generate(() -> random.doubles(landscape.grid().cells(), lowest, size)
                                    .toArray())
                            .limit(3)
                            .toList());
        }
    }

    private static Landscape land(String model, Grid grid, double step) {
        return new Landscape(ModelReader.read(ModelReader.builtIn(model)), grid, null, new SolverMethod.Fixed(step));
    }

    private static Landscape sloped(Landscape flat) {
        return new Landscape(flat.model(), flat.grid(), null, flat.method(), Terrain.plane(0.01, 150));
    }

    static Stream<Named<Trial>> trials() {
        Landscape crust = land("crust", CLOSED, 0.05);
        Landscape grass = land("klausmeier", new Grid(8, 9, 0.5, true), 0.02);
        BitSet lake = BitSet.valueOf(new long[] {0b11L << 21 | 1});
        Consumer<Land> events = land -> {
            land.clear(2, 0.6);
            land.sow(3, 40);
            land.set(Model.RAIN, CellValues.of(120));
            land.setHarvestRate(CellValues.of(0.3));
        };
        Consumer<Land> seeded = land -> land.setSeedBank(CellValues.of(5));
        return Stream.of(
                Named.of("climate", new Trial(land("climate", new Grid(9, 7, 0.4, false), 0.0004), 300, 0.01)),
                Named.of("crust", new Trial(crust, 200, 2)),
                Named.of("crust, periodic", new Trial(land("crust", PERIODIC, 0.05), 200, 2)),
                Named.of("crust, events and seed", new Trial(crust, 200, 2, seeded, events)),
                Named.of(
                        "crust, spread that grows with depth",
                        new Trial(crust, 200, 1).with("beta", 1).with("D_H", 0.01)),
                Named.of(
                        "the same, periodic and downhill",
                        new Trial(sloped(land("crust", PERIODIC, 0.05)), 200, 1)
                                .with("beta", 1.5)
                                .with("D_H", 0.001)
                                .with("V", 1)),
                Named.of(
                        "crust, in bands of rows",
                        new Trial(land("crust", new Grid(182, 182, 0.05, true), 0.05), 200, 0.1)),
                Named.of("crust, round a lake", new Trial(land("crust", CLOSED.without(lake), 0.05), 200, 2)),
                Named.of(
                        "crust, in patches",
                        new Trial(
                                new Landscape(crust.model(), new Grid(2, 2, 1000, false), PERIODIC, crust.method()),
                                200,
                                2,
                                seeded,
                                events)),
                Named.of("klausmeier", new Trial(grass, 400, 0.5).with("D_W", 20)),
                Named.of("klausmeier, with water that spreads fast", new Trial(grass, 400, 0.5).with("D_W", 500)),
                Named.of("klausmeier, with water that stays", new Trial(grass, 400, 0.5)),
                Named.of("klausmeier, downhill", new Trial(sloped(grass), 400, 0.5)),
                Named.of(
                        "klausmeier, down to a closed edge",
                        new Trial(sloped(land("klausmeier", new Grid(8, 9, 5, false), 0.002)), 400, 0.1)),
                Named.of(
                        "klausmeier, Euler steps",
                        new Trial(
                                new Landscape(grass.model(), grass.grid(), null, new SolverMethod.Euler(0.002)),
                                400,
                                0.1)),
                Named.of(
                        "rangeland, events and seed",
                        new Trial(land("rangeland", new Grid(3, 2, 1000, false), 0.01), 500, 1, seeded, events)),
                Named.of(
                        "rangeland, Euler steps",
                        new Trial(
                                new Landscape(
                                        Models.builtIn("rangeland"),
                                        new Grid(3, 2, 1000, false),
                                        null,
                                        new SolverMethod.Euler(0.005)),
                                500,
                                1,
                                seeded,
                                events)),
                Named.of("storage", new Trial(land("storage", new Grid(3, 2, 1000, false), 0.1), 333, 2)),
                Named.of("lucdm", new Trial(land("lucdm", new Grid(1, 1, 1000, false), 0.25), 500, 4)));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void agreesWithCentralDifferences(Trial trial) {
        for (PlantingPlan.Kind kind : PlantingPlan.Kind.values()) {
            check(trial, trial.plan(kind, 1));
        }
    }

    @Test
    void followsTheSolverWhereItClipsAnUndershoot(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("peak.yaml"), """
                name: peak
                fields: {u: {initial: 0.001, rate: -0.1 * u^2, diffusion: 1}}
                biomass: {field: u, t_km2: 1}
                """);
        Landscape landscape = new Landscape(
                ModelReader.read(InputFile.file(file)), new Grid(9, 1, 0.1, false), null, new SolverMethod.Fixed(0.1));
        Trial trial = new Trial(landscape, 0, 0.4, land -> {}, land -> land.sow(4, 1));
        PlantingPlan plan = trial.plan(PlantingPlan.Kind.RATE, 1);
        try (Land land = trial.start()) {
            land.sow(4, 1);
            land.advance(0, 0.04);
            assertThat(land.biomass(4)).as("the peak is clipped").isLessThan(1e-200);
        }
        check(trial, plan);
        // The undershoot is slight, and a plan at its full size can lift the peak clear of zero.
        check(trial, moved(plan, -0.98, plan.maps()));
    }

    /** The cost is a sum of the final means with random weights, and is varied along two random directions. */
    private static void check(Trial trial, PlantingPlan plan) {
        double[][] end = trial.run(plan);
        Grid grid = trial.landscape().grid();
        Random random = new Random(2);
        double[][] weights = trial.each((field, cell) ->
                DoubleStream.of(grid.isInside(cell) ? random.nextDouble() / CellValues.mean(end[field]) : 0));
        PlanGradient sweep = trial.sweep(plan, new ThreadTeam(1), 1000);
        assertThat(dot(weights, sweep.forward(plan))).isCloseTo(dot(weights, end), within(1e-11 * dot(weights, end)));
        double[][] gradient = sweep.backward(weights);
        for (int seed = 5; seed < 7; seed++) {
            List<double[]> direction = trial.plan(plan.kind(), seed).maps();
            // Among many points, a long step takes some across the kink in the solver's max(0, loss).
            double step = grid.cells() > 10_000 ? 1e-5 : 1e-4;
            double difference = (dot(weights, trial.run(moved(plan, step, direction)))
                            - dot(weights, trial.run(moved(plan, -step, direction))))
                    / (2 * step);
            double derivative = dot(gradient, direction.toArray(double[][]::new));
            assertThat(derivative)
                    .as("by a plan to %s", plan.kind())
                    .isCloseTo(difference, within(1e-6 * Math.abs(difference)));
        }
    }

    @Test
    void fewStatesAndMoreThreadsGiveTheSameBits() {
        Trial trial = new Trial(
                land("crust", new Grid(256, 128, 0.05, false), 0.05), 200, 1, land -> {}, land -> land.clear(7, 0.5));
        PlantingPlan plan = trial.plan(PlantingPlan.Kind.SOW, 1);
        try (ThreadTeam team = new ThreadTeam(2)) {
            PlanGradient all = trial.sweep(plan, new ThreadTeam(1), 1000);
            PlanGradient few = trial.sweep(plan, team, 3);
            assertThat(few.backward(few.forward(plan))).isDeepEqualTo(all.backward(all.forward(plan)));
            assertThat(all.savedStates()).isEqualTo(20);
            assertThat(few.savedStates()).isEqualTo(3);
        }
    }

    private static PlantingPlan moved(PlantingPlan plan, double step, List<double[]> direction) {
        return plan.withMaps(IntStream.range(0, direction.size())
                .mapToObj(period ->
                        CellValues.sum(plan.maps().get(period), CellValues.scaled(direction.get(period), step)))
                .toList());
    }

    private static double dot(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(row -> IntStream.range(0, a[row].length)
                        .mapToDouble(i -> a[row][i] * b[row][i])
                        .sum())
                .sum();
    }
}
