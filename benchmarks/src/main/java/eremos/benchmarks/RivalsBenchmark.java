package eremos.benchmarks;

import static eremos.benchmarks.CrustTask.CHANGING;
import static eremos.benchmarks.CrustTask.YEARS;
import static eremos.benchmarks.Measurements.print;

import eremos.land.Land;
import eremos.land.solver.SolverMethod;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times Eremos against the other solvers in benchmarks/rivals, on the {@link CrustTask} under changing rain and on one
 * thread. Each takes the fewest steps that are stable and accurate enough. It needs cc, and as its argument a Python
 * with py-pde.
 */
public final class RivalsBenchmark {
    private static final int ROUNDS = 15;
    private static final int POINTS = CrustTask.SIDE * CrustTask.SIDE;

    /** In its four loops, a step reads each field's three planes 9 times in all, and writes them 5 times. */
    private static final int BYTES_PER_POINT_AND_STEP = Double.BYTES * 4 * (9 + 5);

    /** {@code timer} gives the seconds that a simulated year takes now. */
    private record Entry(String name, double stepsPerYear, double error, double processSeconds, DoubleSupplier timer) {}

    private final Path scratch = Measurements.scratch();
    private final double[] converged = CrustTask.converged(CHANGING);

    private RivalsBenchmark() throws IOException {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String python = arguments.length > 0 ? arguments[0] : "python3";
        Measurements.command(python, "-c", "import pde, scipy");
        new RivalsBenchmark().compare(python);
    }

    private void compare(String python) throws IOException, InterruptedException {
        writeStart();
        String loop = scratch.resolve("euler").toString();
        Measurements.command("cc", "-O3", "-march=native", "-fopenmp-simd", "-o", loop, "benchmarks/rivals/euler.c");
        int eulerSteps = (int) Math.ceil(1 / CrustTask.largestStableStep());
        SolverMethod.Fixed fixed = CrustTask.cheapest(CrustTask.fixedSteps(), CHANGING, converged);
        SolverMethod.Adaptive adaptive = CrustTask.cheapest(CrustTask.tolerances(), CHANGING, converged);
        Entry ours = eremos("Eremos, fixed steps", fixed, "{step_years: " + fixed.stepYears() + "}");
        String tolerance = "tolerance: " + adaptive.tolerance();
        Measurements.printMachine();
        print("%-26s steps/year  error    s/year  times the first     whole process, s", "");
        InterleavedTimings alone = report(ours, ours, ROUNDS);
        report(eremos("Eremos, " + tolerance, adaptive, "{" + tolerance + "}"), ours, ROUNDS);
        report(rival("NumPy, spectral", 6, 5, python, "benchmarks/rivals/spectral.py"), ours, 3 * ROUNDS);
        report(rival("C, Euler", eulerSteps, 1, loop), ours, ROUNDS);
        report(rival("py-pde, Euler", eulerSteps, 1, python, "benchmarks/rivals/pypde.py"), ours, 3);
        double moved = ours.stepsPerYear * POINTS * BYTES_PER_POINT_AND_STEP / alone.median(0);
        double possible = copyingSpeed();
        print(
                "%nEremos moves %.0f GB/s, which is %.0f%% of the %.0f GB/s of a plain copy within as much memory.",
                moved / 1e9, 100 * moved / possible, possible / 1e9);
    }

    private static InterleavedTimings report(Entry entry, Entry ours, int rounds) {
        InterleavedTimings timings = InterleavedTimings.of(rounds, entry.timer, ours.timer);
        String ratio = timings.ratio(0, 1);
        print(
                "%-26s %-10.1f  %.1e  %.4f  %-18s  %.1f",
                entry.name, entry.stepsPerYear, entry.error, timings.median(0), ratio, entry.processSeconds);
        return timings;
    }

    private Entry eremos(String name, SolverMethod method, String solver) throws IOException, InterruptedException {
        DoubleSupplier timer = () -> CrustTask.secondsPerYear(method, CHANGING);
        // The JIT has then done its work.
        InterleavedTimings.of(5, timer);
        CrustTask.Result result = CrustTask.run(method, CHANGING, YEARS);
        Stream<String> rows = IntStream.range(0, YEARS).mapToObj(year -> (2000 + year) + "," + CHANGING[year]);
        Measurements.write("rain.csv", rows.collect(Collectors.joining("\n", "year,rain_mm\n", "\n")));
        Path scenario = Measurements.write("task.yaml", """
land: {model: crust, grid: {columns: 256, rows: 256, cell_m: 0.05}, initial: patchy}
climate: {rain: {kind: record, file: rain.csv}}
output: {maps_every_years: 20}
""" + "solver: " + solver);
        double process =
                Measurements.eremos(2, "run " + scenario + " --threads 1").seconds();
        return new Entry(name, result.stepsPerYear(), CrustTask.error(result.biomass(), converged), process, timer);
    }

    /** Runs a driver with ever more steps, until it is accurate enough. Its years cost alike, so rounds time a few. */
    private Entry rival(String name, int fewestSteps, int yearsPerRound, String... program) throws IOException {
        Path end = scratch.resolve("end.bin");
        for (int steps = fewestSteps; steps < fewestSteps + 20; steps++) {
            Measurements.Timed run = drive(program, steps, YEARS);
            double[] biomass = new double[POINTS];
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(end)).order(ByteOrder.nativeOrder());
            bytes.asDoubleBuffer().get(biomass);
            double error = CrustTask.error(biomass, converged);
            if (error < CrustTask.ERROR_LIMIT) {
                int chosen = steps;
                DoubleSupplier timer = () ->
                        Double.parseDouble(drive(program, chosen, yearsPerRound).output()) / yearsPerRound;
                return new Entry(name, steps, error, run.seconds(), timer);
            }
        }
        throw new IllegalStateException(name + " never comes within the error limit");
    }

    private Measurements.Timed drive(String[] program, int steps, int years) {
        List<String> words = new ArrayList<>(List.of(program));
        words.add(scratch.resolve("start.bin").toString());
        words.add(scratch.resolve("end.bin").toString());
        words.add(Integer.toString(steps));
        Arrays.stream(CHANGING, 0, years).forEach(rain -> words.add(Double.toString(rain)));
        try {
            return Measurements.command(words.toArray(String[]::new));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private void writeStart() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(4 * POINTS * Double.BYTES).order(ByteOrder.nativeOrder());
        try (Land land = CrustTask.start(new SolverMethod.Fixed(1), CrustTask.SIDE, 1)) {
            for (int field = 0; field < 4; field++) {
                Arrays.stream(CrustTask.field(land, field)).forEach(bytes::putDouble);
            }
        }
        Files.write(scratch.resolve("start.bin"), bytes.array());
    }

    /** The bytes read and written a second by a plain copy within an array of 12 grids. */
    private static double copyingSpeed() {
        double[] planes = new double[12 * POINTS];
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 2000; round++) {
            long began = System.nanoTime();
            System.arraycopy(planes, 0, planes, planes.length / 2, planes.length / 2);
            best = Math.min(best, Measurements.secondsSince(began));
        }
        return (double) planes.length * Double.BYTES / best;
    }
}
