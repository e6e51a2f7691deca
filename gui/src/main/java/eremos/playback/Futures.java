package eremos.playback;

import java.util.List;

/**
 * What happened, and perhaps a what-if beside it.
 *
 * @param scripts one, or two with the what-if last
 * @param forkYear where they part; it means nothing for one alone
 */
public record Futures(List<Script> scripts, int forkYear) {
    public static Futures of(Script script) {
        return new Futures(List.of(script), script.origin().start());
    }

    public boolean forked() {
        return scripts.size() > 1;
    }

    public Script actual() {
        return scripts.get(0);
    }

    /** The one that changes go to: the what-if, if there is one. */
    public Script edited() {
        return scripts.get(scripts.size() - 1);
    }

    public Futures fork(int year) {
        return new Futures(List.of(actual(), actual()), year);
    }

    /** A change before the fork moves the fork back. */
    public Futures edit(Script script) {
        return forked()
                ? new Futures(List.of(actual(), script), Math.min(forkYear, actual().agreesUntil(script)))
                : of(script);
    }

    public Futures lasting(double years) {
        return new Futures(scripts.stream().map(script -> script.lasting(years)).toList(), forkYear);
    }
}
