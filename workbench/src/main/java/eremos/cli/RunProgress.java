package eremos.cli;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import java.io.PrintWriter;

/** Says how far a run has come. */
final class RunProgress implements RunObserver, AutoCloseable {
    private final Clock clock;
    private final ProgressLine meter;

    RunProgress(Clock clock, PrintWriter err) {
        this(clock, new ProgressLine(err));
    }

    RunProgress(Clock clock, ProgressLine meter) {
        this.clock = clock;
        this.meter = meter;
    }

    @Override
    public void spinningUp(double done) {
        meter.show(() -> "Spinning up", share(done * clock.spinUpYears()));
    }

    @Override
    public void observe(Simulation simulation) {
        meter.show(
                () -> "Year " + (long) Math.floor(simulation.time()),
                share(clock.spinUpYears() + simulation.time() - clock.start()));
    }

    private double share(double years) {
        return years / (clock.spinUpYears() + clock.years());
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return "about " + (long) Math.ceil(seconds) + " s";
        }
        return "about " + (seconds < 6000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h");
    }

    @Override
    public void close() {
        meter.close();
    }
}
