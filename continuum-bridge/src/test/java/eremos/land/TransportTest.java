package eremos.land;

import static eremos.land.Lands.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.InputFile;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import eremos.land.solver.SolverMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One-field models whose solutions are known in closed form. */
@Tag("slow")
class TransportTest {
    @TempDir
    Path folder;

    private Land land(String field, Grid grid, SolverMethod method, Terrain terrain, IntToDoubleFunction start)
            throws IOException {
        Model model = Lands.model(folder, "initial: 1, " + field);
        double[] values = IntStream.range(0, grid.cells()).mapToDouble(start).toArray();
        return Lands.started(
                new Landscape(model, grid, null, method, terrain),
                0,
                new InitialState(InitialState.DEFAULT, Map.of("u", values)),
                1);
    }

    /** "k + u - u" would be simplified; this stays a function of u, and so takes the general path. */
    private static final String UNEVEN = "k + abs(u) - u";

    @ParameterizedTest
    @CsvSource({"k, false, 1", "k, true, 1", UNEVEN + ", false, 1", UNEVEN + ", true, 1", "k, false, 2", "k, true, 0.5"
    })
    void aWaveDecaysAtItsDiscreteRate(String diffusion, boolean periodic, double height) throws IOException {
        Grid grid = new Grid(22, 13, 1, height, periodic);
        double across = 2 * Math.PI / 22;
        double down = (periodic ? 2 : 1) * Math.PI / 13;
        double phase = periodic ? 0.7 : 0;
        IntToDoubleFunction wave = cell ->
                Math.cos(across * (cell % 22 + 0.5) + phase) * Math.cos(down * (Math.floorDiv(cell, 22) + 0.5) + phase);
        Land land = land(
                "rate: 0, diffusion: (" + diffusion + ") / 2",
                grid,
                new SolverMethod.Fixed(0.25),
                Terrain.FLAT,
                cell -> 1 + wave.applyAsDouble(cell));
        // A parameter of 1 would be compiled in.
        land.set("k", CellValues.of(2));
        Lands.run(land, 5);
        double rate = 2 - 2 * Math.cos(across) + (2 - 2 * Math.cos(down)) / (height * height);
        double[] exact = IntStream.range(0, grid.cells())
                .mapToDouble(cell -> 1 + Math.exp(-5 * rate) * wave.applyAsDouble(cell))
                .toArray();
        assertThat(Lands.error(Lands.field(land, 0), exact)).isLessThan(2e-4);
    }

    /** The larger grids are cut into two, four and seven bands of rows. */
    @ParameterizedTest
    @CsvSource({"1, 9", "9, 1", "2, 2", "7, 5", "40, 40", "150, 120", "203, 171", "259, 261", "530, 257"})
    void oneStepScalesEveryWaveAsTheMethodSays(int columns, int rows) throws IOException {
        for (boolean periodic : new boolean[] {false, true}) {
            Grid grid = new Grid(columns, rows, 1, periodic);
            for (String diffusion : new String[] {"3000", "3000 + u * 1e-30"}) {
                Land land = land(
                        "signed: true, rate: 0, diffusion: " + diffusion,
                        grid,
                        // The first interval halves this.
                        new SolverMethod.Fixed(1),
                        Terrain.FLAT,
                        cell -> waves(grid, cell, 0, 0));
                double gamma = diffusion.contains("u") ? 0.75 : 1 - Math.sqrt(0.5);
                double[] exact = IntStream.range(0, grid.cells())
                        .mapToDouble(cell -> waves(grid, cell, 0.5 * 3000, gamma))
                        .toArray();
                assertThat(Lands.error(Lands.field(Lands.run(land, 0.5), 0), exact))
                        .as("periodic %s, diffusion %s", periodic, diffusion)
                        .isLessThan(1e-10);
            }
        }
    }

    /** Long and short waves after a step of length h, times the diffusion. With W k1 = z and W k2 = z (1 + k1 / 2) - k1. */
    private static double waves(Grid grid, int cell, double h, double gamma) {
        double turn = grid.periodic() ? 2 * Math.PI : Math.PI;
        double phase = grid.periodic() ? 0.7 : 0;
        double sum = 0;
        for (int[] wave : new int[][] {{0, 0}, {1, 0}, {0, 1}, {2, 3}, {23, 1}, {1, 30}}) {
            double across = turn * (wave[0] % grid.columns()) / grid.columns();
            double down = turn * (wave[1] % grid.rows()) / grid.rows();
            double x = h * (2 - 2 * Math.cos(across));
            double y = h * (2 - 2 * Math.cos(down));
            double w = (1 + gamma * x) * (1 + gamma * y);
            double k1 = -(x + y) / w;
            double k2 = (-(x + y) * (1 + k1 / 2) - k1) / w;
            sum += (1 + k1 + k2)
                    * Math.cos(across * (cell % grid.columns() + 0.5) + phase)
                    * Math.cos(down * (Math.floorDiv(cell, grid.columns()) + 0.5) + phase);
        }
        return sum;
    }

    /** A field that feeds on itself has no implicit part, so a step of length h multiplies it by 1 + h + h² / 2. */
    @Test
    void fixedStepsAreHalvedInTheFirstIntervalOnly() throws IOException {
        Land land = land("rate: u", new Grid(1, 1, 1, false), new SolverMethod.Fixed(0.25), Terrain.FLAT, cell -> 1);
        assertThat(Lands.run(land, 1.5).mean(0))
                .isCloseTo(Math.pow(1.1328125, 4) * Math.pow(1.28125, 4), within(1e-12));
    }

    /** Diffusion alone ends level, at the mean of the start, however the way there is blocked or slowed. */
    @ParameterizedTest
    @CsvSource({"true, 0.25", "true, 0.01", "false, 0.25", "false, 0.01"})
    void longStepsAreStableAmongHolesAndInUnevenSoil(boolean holes, double step) throws IOException {
        BitSet outside = new BitSet();
        IntStream.range(0, 256).filter(cell -> cell % 7 == 3).forEach(outside::set);
        Grid grid = holes ? new Grid(16, 16, 1, false).without(outside) : new Grid(16, 16, 1, false);
        IntToDoubleFunction start = cell -> 2 + Math.cos(Math.PI * (cell % 16 + 0.5) / 16);
        Land land = land("rate: 0, diffusion: 2000 * k", grid, new SolverMethod.Fixed(step), Terrain.FLAT, start);
        if (!holes) {
            land.set(
                    "k",
                    IntStream.range(0, 256)
                            .mapToDouble(cell -> Math.hypot(cell % 16 - 6, Math.floorDiv(cell, 16) - 8) < 4 ? 0.01 : 1)
                            .toArray());
        }
        double[] u = Lands.field(Lands.run(land, 4000 * step), 0);
        double mean = grid.inside().mapToDouble(start).average().orElseThrow();
        grid.inside().forEach(cell -> assertThat(u[cell]).isCloseTo(mean, within(1e-3)));
    }

    @Test
    void eachOfManyFieldsSpreadsAtItsOwnRate() throws IOException {
        String fields = IntStream.range(0, 10)
                .mapToObj(i -> "u" + i + ": {initial: 1, rate: 0, diffusion: " + i * i + "}")
                .collect(Collectors.joining(", "));
        Path file = Files.writeString(
                folder.resolve("many.yaml"), "{name: many, fields: {" + fields + "}, biomass: {field: u0, t_km2: 1}}");
        Model model = ModelReader.read(InputFile.file(file));
        double[] wave = IntStream.range(0, 9 * 64)
                .mapToDouble(cell -> 1 + Math.cos(Math.PI * (Math.floorDiv(cell, 9) + 0.5) / 64))
                .toArray();
        InitialState start = new InitialState(
                InitialState.DEFAULT,
                model.fieldNames().stream().collect(Collectors.toMap(name -> name, name -> wave)));
        Landscape landscape = new Landscape(model, new Grid(9, 64, 1, false), null, new SolverMethod.Fixed(0.05));
        Land land = Lands.run(Lands.started(landscape, 0, start, 1), 2);
        for (int i = 0; i < 10; i++) {
            double left = Math.exp(-2 * i * i * (2 - 2 * Math.cos(Math.PI / 64)));
            assertThat(land.mean(i, 0)).isCloseTo(1 + left * (wave[0] - 1), within(1e-5));
        }
    }

    @Test
    void whatIsClearedOrSownBetweenStepsStaysSo() throws IOException {
        Land land = land("rate: 1", new Grid(2, 1, 1000, false), DEFAULT, Terrain.FLAT, cell -> 3);
        land.advance(0, 1);
        land.clear(0, 0.5);
        land.advance(1, 1);
        land.sow(1, 10);
        assertThat(Lands.field(Lands.run(land, 1), 0)).containsExactly(new double[] {4, 16}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"40", "40 + u"})
    void aValueThatIsNotFiniteIsLocatedBeforeTransportSpreadsIt(String diffusion) throws IOException {
        Land land = land(
                "rate: sqrt(2 - u), diffusion: " + diffusion,
                new Grid(6, 5, 1, false),
                new SolverMethod.Fixed(0.1),
                Terrain.FLAT,
                cell -> cell == 3 * 6 + 4 ? 3 : 1);
        assertThatThrownBy(() -> Lands.run(land, 1))
                .isInstanceOf(LandFailure.class)
                .hasMessageContainingAll("row 3, column 4", "field u");
    }

    @ParameterizedTest
    @ValueSource(strings = {"diffusion: 40", "diffusion: 40 + u", "diffusion: 1, downhill: 3000"})
    void aPulseInACornerOfAPeriodicGridReachesTheOppositeEdgesAndKeepsItsMass(String transport) throws IOException {
        Terrain northwest = Terrain.plane(0.01, 315);
        Land land = land(
                "rate: 0, " + transport, new Grid(31, 20, 1, true), DEFAULT, northwest, cell -> cell == 0 ? 620 : 0);
        double[] u = Lands.field(Lands.run(land, 0.1), 0);
        assertThat(land.mean(0)).isCloseTo(1, within(1e-12));
        assertThat(u[30]).isGreaterThan(1);
        assertThat(u[19 * 31]).isGreaterThan(1);
        assertThat(u[10 * 31 + 15]).isBetween(0.0, 0.01);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, -1", "90, 1, 0", "180, 0, 1", "270, -1, 0"})
    void waterRunsDownAPlaneAtItsSpeed(double bearing, int east, int south) throws IOException {
        Land land = land(
                "rate: 0, downhill: 500",
                new Grid(61, 61, 2, false),
                DEFAULT,
                Terrain.plane(0.02, bearing),
                cell -> cell == 30 * 61 + 30 ? 1 : 0);
        double[] u = Lands.field(Lands.run(land, 1), 0);
        // 500 m/yr per unit of slope, on a slope of 0.02, is five cells in a year.
        assertThat(IntStream.range(0, u.length)
                        .mapToDouble(cell -> u[cell] * (cell % 61))
                        .sum())
                .isCloseTo(30 + 5 * east, within(0.01));
        assertThat(IntStream.range(0, u.length)
                        .mapToDouble(cell -> u[cell] * Math.floorDiv(cell, 61))
                        .sum())
                .isCloseTo(30 + 5 * south, within(0.01));
    }

    @Test
    void fastRunoffGathersInTheLowestCellInFewSteps() throws IOException {
        Grid grid = new Grid(15, 11, 1, false);
        double[] bowl = IntStream.range(0, grid.cells())
                .mapToDouble(cell -> Math.hypot(cell % 15 - 4, Math.floorDiv(cell, 15) - 7))
                .toArray();
        Land land = land("rate: 0, downhill: 1e6", grid, DEFAULT, Terrain.ofElevation(grid, bowl, false), cell -> 1);
        Lands.run(land, 10);
        assertThat(land.mean(0, 7 * 15 + 4)).isCloseTo(grid.cells(), withinPercentage(0.1));
        assertThat(land.mean(0)).isCloseTo(1, within(1e-9));
        // Explicit steps would have to be under a millionth of a year.
        assertThat(land.steps()).isLessThan(1000);
    }

    @Test
    void nothingEntersCellsOutsideAndNoMeanCountsThem() throws IOException {
        BitSet wall = new BitSet();
        IntStream.range(0, 4).forEach(row -> wall.set(row * 5 + 2));
        Grid grid = new Grid(5, 4, 1, false).without(wall);
        Land land = land(
                "rate: 1, diffusion: 100", grid, DEFAULT, Terrain.FLAT, cell -> cell == 0 ? 8 : cell % 5 == 2 ? 50 : 0);
        Lands.run(land, 2);
        assertThat(land.mean(0, 16)).isCloseTo(3, within(3e-3));
        assertThat(land.mean(0, 3)).isCloseTo(2, within(1e-9));
        assertThat(land.mean(0)).isCloseTo(2.5, within(1e-9));
        assertThat(land.biomassBudget().flows().get("growth")).isCloseTo(2, within(1e-9));
    }

    @Test
    void aLossFromAnEmptyFieldShowsInTheBudgetAndRobsNoOtherCell() throws IOException {
        Land land = land(
                "rate: -1, diffusion: 1e-9",
                new Grid(2, 1, 1, false),
                DEFAULT,
                Terrain.FLAT,
                cell -> cell == 0 ? 1 : 900);
        assertThat(Lands.field(Lands.run(land, 3), 0)).containsExactly(new double[] {0, 897}, within(1e-4));
        assertThat(land.biomassBudget().flows().get("clipped")).isCloseTo(1, within(1e-4));
        assertThat(land.steps()).isLessThan(100);
    }

    @Test
    void aParameterMapActsCellByCell() throws IOException {
        Land land = land(
                "rate: -k * u", new Grid(3, 1, 1000, false), new SolverMethod.Adaptive(1e-6), Terrain.FLAT, cell -> 1);
        land.set("k", new double[] {0, 1, 2});
        land.setHarvestRate(new double[] {0.5, 0, 0});
        assertThat(Lands.field(Lands.run(land, 1), 0))
                .containsExactly(
                        Arrays.stream(new double[] {-0.5, -1, -2})
                                .map(Math::exp)
                                .toArray(),
                        within(1e-5));
        assertThat(land.harvested()).isCloseTo((1 - Math.exp(-0.5)) / 3, within(1e-5));
    }

    /** The sum of u^1.001, u^1.002 and so on is a geometric series. The longer sum is too long for one Java method. */
    @ParameterizedTest
    @CsvSource({"10, 11, u^", "11, 44, u^", "11, 22, ''", "11, 88, ''"})
    void modelsUpToTheSizeLimitRun(int terms, int length, String base) throws IOException {
        StringBuilder text = new StringBuilder("name: long\nparameters: {k: {value: 0.5}}\nterms:\n");
        for (int term = 0; term < terms; term++) {
            text.append("  t%d: ".formatted(term));
            for (int i = 1; i <= length; i++) {
                text.append(base.isEmpty() ? "k" : base + (1 + (term * length + i) / 1000.0));
                text.append(i < length ? "+" : "\n");
            }
        }
        String sum = IntStream.range(0, terms).mapToObj(term -> "t" + term).collect(Collectors.joining("+"));
        text.append("fields: {u: {initial: 0.5, rate: -sqrt(%s + u), diffusion: 100}}\n".formatted(sum));
        text.append("biomass: {field: u, t_km2: 1}");
        Model model = ModelReader.read(InputFile.file(Files.writeString(folder.resolve("long.yaml"), text)));
        Land land = Lands.started(
                new Landscape(model, new Grid(3, 2, 1, false), null, DEFAULT),
                0,
                InitialState.named(InitialState.DEFAULT),
                1);
        double ratio = Math.pow(0.5, 0.001);
        int count = terms * length;
        double total = base.isEmpty() ? 0.5 * count : 0.5 * ratio * (1 - Math.pow(ratio, count)) / (1 - ratio);
        assertThat(0.5 - Lands.run(land, 1e-7).mean(0))
                .isCloseTo(1e-7 * Math.sqrt(total + 0.5), withinPercentage(0.001));
    }

    @Test
    void aLossFromAnEmptyCellDoesNotHideTheErrorOfTheOthers() throws IOException {
        Land land = land("rate: u * (1 - u) - k", new Grid(2, 1, 1, false), DEFAULT, Terrain.FLAT, cell -> 0.01 * cell);
        land.set("k", new double[] {1e6, 0});
        assertThat(Lands.run(land, 4).mean(0, 1)).isCloseTo(1 / (1 + 99 * Math.exp(-4)), withinPercentage(0.5));
    }

    @Test
    void aLossAboveAThresholdLeavesWhatIsBelowItAlone() throws IOException {
        Land land = land(
                "rate: '-sqrt(max(0, u - 1))'", new Grid(2, 1, 1, false), DEFAULT, Terrain.FLAT, cell -> cell * 10);
        // Above the threshold, the root of u - 1 falls by a half each year.
        assertThat(Lands.field(Lands.run(land, 2), 0)).containsExactly(new double[] {0, 5}, within(0.01));
    }

    @Test
    void aParameterOfOneCanChangeAndChangeBack() throws IOException {
        Land land = land(
                "rate: -k * u", new Grid(3, 1, 1, false), new SolverMethod.Adaptive(1e-7), Terrain.FLAT, cell -> 1);
        double[] rates = {1, 2, 1, 0.5};
        for (int year = 0; year < rates.length; year++) {
            land.set("k", CellValues.of(rates[year]));
            land.advance(year, 1);
        }
        assertThat(land.mean(0)).isCloseTo(Math.exp(-4.5), withinPercentage(0.001));
    }

    @Test
    void aPlotThatWasLeftAloneCanBeHarvestedAndSownAndLeftAgain() throws IOException {
        Land land =
                land("rate: 0", new Grid(3, 1, 0.05, false), new SolverMethod.Adaptive(1e-7), Terrain.FLAT, cell -> 1);
        double[] harvests = {0, 0.5, 0, 0, 0};
        double[] sowings = {0, 0, 0, 2, 0};
        for (int year = 0; year < harvests.length; year++) {
            land.setHarvestRate(CellValues.of(harvests[year]));
            land.setSowing(CellValues.of(sowings[year]));
            land.advance(year, 1);
        }
        assertThat(land.mean(0)).isCloseTo(Math.exp(-0.5) + 2, within(1e-6));
        assertThat(land.harvested()).isCloseTo(1 - Math.exp(-0.5), within(1e-6));
        double[] seeds = {3, 0, 4};
        for (int year = 0; year < seeds.length; year++) {
            land.setSeedBank(CellValues.of(seeds[year]));
            land.advance(harvests.length + year, 1);
        }
        assertThat(land.mean(0)).isCloseTo(Math.exp(-0.5) + 2 + 3 + 4, within(1e-6));
    }

    @Test
    void aSinglePointBelowZeroIsClippedOnALargeGrid() throws IOException {
        Grid grid = new Grid(256, 128, 1, true);
        Land land = land("rate: -1", grid, new SolverMethod.Fixed(0.5), Terrain.FLAT, cell -> cell == 20_001 ? 1 : 900);
        Lands.run(land, 3);
        assertThat(land.mean(0, 20_001)).isZero();
        assertThat(land.biomassBudget().flows().get("clipped")).isCloseTo(2.0 / grid.cells(), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"u^2, 'In year 1,'", "sqrt(1.5 - u) + 1, In year 0.3"})
    void aStateThatBreaksDownNamesItsFieldCellAndYear(String rate, String when) throws IOException {
        Land land = land(
                "rate: " + rate,
                new Grid(3, 2, 1000, false),
                new SolverMethod.Adaptive(1e-8),
                Terrain.FLAT,
                cell -> cell == 5 ? 1 : 0.1);
        assertThatThrownBy(() -> Lands.run(land, 3))
                .isInstanceOf(LandFailure.class)
                .hasMessageContainingAll(when, "row 1, column 2", "field u");
    }
}
