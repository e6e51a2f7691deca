package eremos.agents.quantities;

import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.state.SavedState;

/** Takes {@link Sample}s of a run, and adds up each cell's rain between them. */
public final class Sampler {
    private double[] rain = CellValues.of(0);
    private double since;

    public Sampler(RunSetup setup) {
        since = setup.clock().start();
    }

    /** Must be called at every observation of the run. */
    public void collect(Simulation simulation) {
        rain = CellValues.sum(rain, simulation.rainFallen());
    }

    /** At the start no time has passed, so the rain is NaN. */
    public Sample take(Simulation simulation) {
        double years = simulation.setup().clock().between(since, simulation.time());
        Sample sample = new Sample(simulation, CellValues.scaled(rain, 1 / years));
        rain = CellValues.of(0);
        since = simulation.time();
        return sample;
    }

    /** Makes the rain of the next sample NaN, where part of it has not been collected. */
    public void forgetRain() {
        rain = CellValues.of(Double.NaN);
    }

    public void save(SavedState out) {
        out.putNumbers("rain", CellValues.compact(rain)).putNumbers("rain_since", since);
    }

    public void restore(SavedState in) {
        rain = in.numbers("rain");
        since = in.number("rain_since");
    }
}
