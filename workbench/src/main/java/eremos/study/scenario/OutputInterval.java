package eremos.study.scenario;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.Simulation;

/** The years between two rows of the time series, or two maps. The start and the end are always written. */
public record OutputInterval(double years) {
    public boolean isDue(Simulation simulation) {
        double count = (simulation.time() - simulation.setup().clock().start()) / years;
        return simulation.isOver() || Math.abs(count - Math.rint(count)) * years < 1e-8;
    }

    /** How many times it is due in a run. */
    public long count(Clock clock) {
        return 1 + (long) Math.ceil(clock.years() / years - 1e-9);
    }
}
