package eremos.study.scenario;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.Simulation;

/** How often something is written. The start and the end always are. */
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
