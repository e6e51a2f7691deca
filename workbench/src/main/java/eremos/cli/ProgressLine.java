package eremos.cli;

import java.io.PrintWriter;
import java.util.function.Supplier;

/** Shows progress on stderr: in a terminal on one line that it rewrites, and in a log on a new line now and then. */
final class ProgressLine implements AutoCloseable {
    /** Java cannot tell whether stderr is a terminal, so the launcher says. */
    private static final boolean TERMINAL = Boolean.getBoolean("eremos.terminal");

    private static final int WIDTH = 72;
    private static final double LONGEST_SILENCE_SECONDS = 60;

    private final PrintWriter err;
    private final long began = System.nanoTime();
    private double due = TERMINAL ? 0.3 : 4;
    private double first = Double.NaN;
    private double firstSeconds;
    private boolean shown;

    ProgressLine(PrintWriter err) {
        this.err = err;
    }

    /**
     * Shows a stage and the share that is done, or NaN if that is unknown. The time left comes from the speed since the
     * first call, so it is also right for work that was resumed.
     */
    synchronized void show(Supplier<String> stage, double done) {
        double seconds = (System.nanoTime() - began) / 1e9;
        if (Double.isNaN(first)) {
            first = done;
            firstSeconds = seconds;
        }
        if (seconds < due) {
            return;
        }
        due = seconds + (TERMINAL ? 0.2 : Math.min(LONGEST_SILENCE_SECONDS, Math.max(4, seconds / 2)));
        double gained = done - first;
        String left = gained > 0.25 || (seconds > 8 && gained > 0)
                ? ", " + duration((seconds - firstSeconds) * (1 - done) / gained) + " left"
                : "";
        String line = stage.get() + (Double.isNaN(done) ? "" : ": " + (int) (100 * done) + "%" + left);
        err.printf(TERMINAL ? "\r%-" + WIDTH + "s" : "%s%n", line);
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
