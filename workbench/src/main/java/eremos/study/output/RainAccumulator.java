package eremos.study.output;

import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;

/** Collects each cell's rain between two readings. */
public final class RainAccumulator {
    private final int cells;
    private double[] collected = CellValues.of(0);
    private double since;

    public RainAccumulator(RunSetup setup) {
        cells = setup.landscape().grid().cells();
        since = setup.clock().start();
    }

    /** Must be called at every observation. */
    public void collect(Simulation simulation) {
        collected = CellValues.sum(collected, simulation.rainFallen());
    }

    /** The rain since the last reading, in mm per year; NaN at the start, when no time has passed. */
    public double[] empty(Simulation simulation) {
        return CellValues.expand(emptyAsMap(simulation), cells);
    }

    /** The same, but rain that was alike everywhere may have one value for all cells. */
    double[] emptyAsMap(Simulation simulation) {
        double[] rates = CellValues.scaled(collected, 1 / (simulation.time() - since));
        collected = CellValues.of(0);
        since = simulation.time();
        return rates;
    }

    public void save(StateWriter out) {
        out.numbers(CellValues.expand(collected, cells)).number(since);
    }

    public void restore(StateReader in) {
        collected = new double[cells];
        in.numbers(collected);
        since = in.number();
    }
}
