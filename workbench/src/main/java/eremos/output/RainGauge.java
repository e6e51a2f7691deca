package eremos.output;

import eremos.land.Maps;
import eremos.simulation.Setup;
import eremos.simulation.Simulation;
import eremos.state.StateReader;
import eremos.state.StateWriter;

/** Collects each cell's rain between two readings. */
public final class RainGauge {
    private final int cells;
    private double[] collected = Maps.of(0);
    private double since;

    public RainGauge(Setup setup) {
        cells = setup.landscape().grid().cells();
        since = setup.clock().start();
    }

    /** Must be called at every observation. */
    public void collect(Simulation simulation) {
        collected = Maps.sum(collected, simulation.rainFallen());
    }

    /** The rain since the last reading, in mm per year; NaN at the start, when no time has passed. */
    public double[] empty(Simulation simulation) {
        return Maps.expand(emptyAsMap(simulation), cells);
    }

    /** The same, but rain that was alike everywhere may have one value for all cells. */
    double[] emptyAsMap(Simulation simulation) {
        double[] rates = Maps.scaled(collected, 1 / (simulation.time() - since));
        collected = Maps.of(0);
        since = simulation.time();
        return rates;
    }

    public void save(StateWriter out) {
        out.numbers(Maps.expand(collected, cells)).number(since);
    }

    public void restore(StateReader in) {
        collected = new double[cells];
        in.numbers(collected);
        since = in.number();
    }
}
