package eremos.planting;

import eremos.land.Journal;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.Plan;
import eremos.simulation.LandWarnings;
import eremos.simulation.Setup;
import eremos.simulation.Simulation;
import eremos.simulation.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** A case's land at its start, on which plans are tried out just as {@code eremos run} would carry them out. */
public final class Plot {
    /**
     * How a run under a plan went.
     *
     * @param end the cell means at the horizon, by field
     */
    public record Trial(Journal journal, double[][] end) {}

    private final Setup setup;
    private final int threads;
    private final byte[] spunUp;
    private final double[][] points;
    private final double[][] start;
    private final double[][] uncontrolled;
    private final List<Warning> warnings;

    public Plot(Setup setup, int threads) {
        this.setup = setup;
        this.threads = threads;
        try (Simulation simulation = new Simulation(setup, threads)) {
            spunUp = simulation.saveSpinUp();
        }
        try (Simulation simulation = begin(setup)) {
            Land land = simulation.land();
            start = means(land);
            points = new double[start.length][];
            Arrays.setAll(
                    points,
                    field -> IntStream.range(0, start[field].length)
                            .mapToObj(cell -> land.patch(field, cell))
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
            simulation.runOn();
            uncontrolled = means(land);
            warnings = LandWarnings.of(land);
        }
    }

    /** The cell means, by field, at the end of a whole run. */
    static double[][] endOf(Setup setup, int threads) {
        try (Simulation simulation = new Simulation(setup, threads)) {
            simulation.run();
            return means(simulation.land());
        }
    }

    private Simulation begin(Setup variant) {
        Simulation simulation = new Simulation(variant, threads);
        simulation.startAfter(spunUp);
        return simulation;
    }

    private static double[][] means(Land land) {
        Landscape landscape = land.landscape();
        double[][] means =
                new double[landscape.model().fields().size()][landscape.grid().cells()];
        for (int field = 0; field < means.length; field++) {
            for (int cell = 0; cell < means[field].length; cell++) {
                means[field][cell] = land.mean(field, cell);
            }
        }
        return means;
    }

    /** The cell means at the start, by field. */
    public double[][] start() {
        return start;
    }

    /** The same at the horizon, without a plan. */
    public double[][] uncontrolled() {
        return uncontrolled;
    }

    /** Those of the run without a plan. */
    List<Warning> warnings() {
        return warnings;
    }

    /** Every point at the start, as a {@link Sweep} takes them. */
    public double[][] points() {
        return points;
    }

    /** Throws a {@link LandFailure} if the equations break down under this plan. */
    public Trial tryOut(Plan plan) {
        try (Simulation simulation = begin(setup)) {
            Journal journal = new Journal(setup.landscape(), setup.seed(), plan, time -> {});
            simulation.land().keep(journal);
            simulation.runOn();
            return new Trial(journal, means(simulation.land()));
        }
    }

    /** Runs a longer form of the scenario, and shows the cell means at every time at which the solver stops. */
    void watch(Setup longer, Plan plan, ObjDoubleConsumer<double[][]> watcher) {
        try (Simulation simulation = begin(longer)) {
            Land land = simulation.land();
            watcher.accept(start, simulation.time());
            land.keep(new Journal(longer.landscape(), longer.seed(), plan, time -> watcher.accept(means(land), time)));
            simulation.runOn();
        }
    }
}
