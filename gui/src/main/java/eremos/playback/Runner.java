package eremos.playback;

import eremos.output.History;
import eremos.output.RainGauge;
import eremos.people.Move;
import eremos.scenario.Scenario;
import eremos.simulation.Observer;
import eremos.simulation.Outcome;
import eremos.simulation.Setup;
import eremos.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** A simulation that is moved on a year at a time, and reports its rows and frames. */
final class Runner implements AutoCloseable {
    private final Simulation simulation;
    private final RainGauge gauge;
    private int year;

    /** Makes the first state. One of the two ways to start comes next. */
    Runner(Scenario scenario, int threads, Consumer<double[]> rows) {
        Setup setup = scenario.setup();
        simulation = new Simulation(setup, threads);
        gauge = new RainGauge(setup);
        year = setup.clock().start();
        simulation.addObserver(new History(setup, scenario.rows(), row -> rows.accept(withRegions(row))));
        simulation.addObserver(gauge::collect);
    }

    private double[] withRegions(double[] row) {
        return DoubleStream.concat(
                        Arrays.stream(row),
                        simulation.outcomes().stream().skip(1).mapToDouble(Outcome::biomass))
                .toArray();
    }

    /** Spins the land up, telling {@code progress} the share that is done. */
    Frame start(DoubleConsumer progress) {
        simulation.addObserver(new Observer() {
            @Override
            public void observe(Simulation unused) {}

            @Override
            public void spinningUp(double done) {
                progress.accept(done);
            }
        });
        simulation.checkStable();
        simulation.start();
        return Frame.of(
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

    Frame advance() {
        List<Move> moves = new ArrayList<>();
        year++;
        while (simulation.time() < year && !simulation.isOver()) {
            simulation.schedule.step(simulation);
            moves.addAll(simulation.population().moves());
        }
        return Frame.of(simulation, year, gauge.empty(simulation), moves);
    }

    int year() {
        return year;
    }

    byte[] snapshot() {
        return simulation.snapshot();
    }

    Detail inspect(Wish.Selection selection) {
        return Detail.of(simulation, selection);
    }

    @Override
    public void close() {
        simulation.close();
    }
}
