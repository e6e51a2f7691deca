package eremos.cli;

import java.io.PrintWriter;
import java.util.function.Supplier;

/** Says how far some work has come: on one line that it rewrites in a terminal, and now and then on a new line in a log. */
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

    /** The time left comes from the pace since the first call, so work that was resumed is judged rightly. Where the share that is done cannot be known, it is NaN. */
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
                ? ", " + RunProgress.duration((seconds - firstSeconds) * (1 - done) / gained) + " left"
                : "";
        String line = stage.get() + (Double.isNaN(done) ? "" : ": " + (int) (100 * done) + "%" + left);
        err.print(
                TERMINAL
                        ? "\r" + line + " ".repeat(Math.max(0, WIDTH - line.length()))
                        : line + System.lineSeparator());
        err.flush();
        shown = true;
    }

    @Override
    public void close() {
        if (TERMINAL && shown) {
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            err.flush();
        }
    }
}
