package eremos.cli;

import eremos.simulation.Clock;
import eremos.simulation.Observer;
import eremos.simulation.Simulation;
import java.io.PrintWriter;

/** Says how far a run has come: on one line that it rewrites in a terminal, and now and then on a new line in a log. */
final class Progress implements Observer, AutoCloseable {
    /** Java cannot tell whether stderr is a terminal, so the launcher says. */
    private static final boolean TERMINAL = Boolean.getBoolean("eremos.terminal");

    private static final int WIDTH = 60;
    private static final double LONGEST_SILENCE_SECONDS = 60;

    private final Clock clock;
    private final PrintWriter err;
    private final long began = System.nanoTime();
    private double due = TERMINAL ? 0.3 : 4;
    private boolean shown;

    Progress(Clock clock, PrintWriter err) {
        this.clock = clock;
        this.err = err;
    }

    @Override
    public void spinningUp(double done) {
        show("Spinning up", done * clock.spinUpYears());
    }

    @Override
    public void observe(Simulation simulation) {
        show("Year " + (long) Math.floor(simulation.time()), clock.spinUpYears() + simulation.time() - clock.start());
    }

    private void show(String stage, double years) {
        double seconds = (System.nanoTime() - began) / 1e9;
        double done = years / (clock.spinUpYears() + clock.years());
        if (seconds < due) {
            return;
        }
        due = seconds + (TERMINAL ? 0.2 : Math.min(LONGEST_SILENCE_SECONDS, Math.max(4, seconds / 2)));
        String left =
                done > 0.25 || (seconds > 15 && done > 0) ? ", " + duration(seconds / done - seconds) + " left" : "";
        String line = stage + ": " + (int) (100 * done) + "%" + left;
        err.print(
                TERMINAL
                        ? "\r" + line + " ".repeat(Math.max(0, WIDTH - line.length()))
                        : line + System.lineSeparator());
        err.flush();
        shown = true;
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return "about " + (long) Math.ceil(seconds) + " s";
        }
        return "about " + (seconds < 6000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h");
    }

    @Override
    public void close() {
        if (TERMINAL && shown) {
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            err.flush();
        }
    }
}
