package eremos.output;

import eremos.land.Maps;
import eremos.simulation.Setup;
import eremos.simulation.Simulation;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import java.util.Arrays;

/** Collects each cell's rain between two readings. */
public final class RainGauge {
    private final double[] collected;
    private double since;

    public RainGauge(Setup setup) {
        collected = new double[setup.landscape().grid().cells()];
        since = setup.clock().start();
    }

    /** Must be called at every observation. */
    public void collect(Simulation simulation) {
        for (int cell = 0; cell < collected.length; cell++) {
            collected[cell] += simulation.rainFallen(cell);
        }
    }

    /** The rain since the last reading, in mm per year; NaN at the start, when no time has passed. */
    public double[] empty(Simulation simulation) {
        double[] rates = Maps.scaled(collected, 1 / (simulation.time() - since));
        Arrays.fill(collected, 0);
        since = simulation.time();
        return rates;
    }

    public void save(StateWriter out) {
        out.numbers(collected).number(since);
    }

    public void restore(StateReader in) {
        in.numbers(collected);
        since = in.number();
    }
}
