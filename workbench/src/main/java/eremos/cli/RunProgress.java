package eremos.cli;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;

/** Shows on a progress line how far a single run has come, its spin-up included. */
record RunProgress(Clock clock, ProgressLine line) implements RunObserver {
    @Override
    public void spinningUp(double done) {
        line.show(() -> "Spinning up", share(done * clock.spinUpYears()));
    }

    @Override
    public void observe(Simulation simulation) {
        double elapsed = clock.spinUpYears() + simulation.time() - clock.start();
        line.show(() -> "Year " + (long) Math.floor(simulation.time()), share(elapsed));
    }

    private double share(double years) {
        return years / (clock.spinUpYears() + clock.years());
    }
}
