package eremos.classroom.playback;

import eremos.agents.people.Move;
import eremos.agents.simulation.RegionOutcome;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.study.output.RainAccumulator;
import eremos.study.output.SeriesRecorder;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** A simulation that is moved on a year at a time, and reports its rows and frames. */
final class YearStepper implements AutoCloseable {
    private final Simulation simulation;
    private final RainAccumulator gauge;
    private int year;

    /** Makes the first state. One of the two ways to start comes next. */
    YearStepper(Scenario scenario, int threads, Consumer<double[]> rows) {
        RunSetup setup = scenario.setup();
        simulation = new Simulation(setup, threads);
        gauge = new RainAccumulator(setup);
        year = setup.clock().start();
        simulation.addObserver(new SeriesRecorder(setup, scenario.rows(), row -> rows.accept(withRegions(row))));
        simulation.addObserver(gauge::collect);
    }

    private double[] withRegions(double[] row) {
        return DoubleStream.concat(
                        Arrays.stream(row),
                        simulation.outcomes().stream().skip(1).mapToDouble(RegionOutcome::biomass))
                .toArray();
    }

    /** Spins the land up, telling {@code progress} the share that is done. */
    YearMaps start(DoubleConsumer progress) {
        simulation.addObserver(new RunObserver() {
            @Override
            public void observe(Simulation unused) {}

            @Override
            public void spinningUp(double done) {
                progress.accept(done);
            }
        });
        simulation.checkStable();
        simulation.start();
        return YearMaps.of(
                simulation,
                year,
                simulation.setup().conditions().climate().rain().mean(),
                List.of());
    }

    void startFrom(int itsYear, byte[] snapshot) {
        simulation.startFrom(snapshot);
        gauge.empty(simulation);
        year = itsYear;
    }

    YearMaps advance() {
        List<Move> moves = new ArrayList<>();
        year++;
        while (simulation.time() < year && !simulation.isOver()) {
            simulation.step();
            moves.addAll(simulation.population().moves());
        }
        return YearMaps.of(simulation, year, gauge.empty(simulation), moves);
    }

    int year() {
        return year;
    }

    byte[] snapshot() {
        return simulation.snapshot();
    }

    Inspection inspect(ViewRequest.Selection selection) {
        return Inspection.of(simulation, selection);
    }

    @Override
    public void close() {
        simulation.close();
    }
}
