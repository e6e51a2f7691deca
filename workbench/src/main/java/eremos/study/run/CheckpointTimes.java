package eremos.study.run;

import eremos.agents.simulation.Clock;
import eremos.common.input.InputException;
import eremos.common.text.Numbers;

/**
 * When a run saves its state.
 *
 * @param at the instant at which it saves and stops; infinite if it goes to the end
 * @param everySeconds the time between checkpoints on the way, or NaN to leave that to the run
 */
public record CheckpointTimes(double at, double everySeconds) {
    public static final CheckpointTimes NEVER = new CheckpointTimes(Double.POSITIVE_INFINITY, Double.NaN);

    private static final double USUAL_SECONDS = 5;

    /** Left to itself, a run spends at most this share of its time on checkpoints. */
    private static final double SHARE_OF_TIME = 0.04;

    double secondsAfter(double secondsToSave) {
        return Double.isNaN(everySeconds) ? Math.max(USUAL_SECONDS, secondsToSave / SHARE_OF_TIME) : everySeconds;
    }

    /** Refuses a stop that a run at this time would never reach. */
    void check(Clock clock, double now) {
        if (Double.isFinite(at)
                && (at < now || at > clock.end() || (at % Clock.TICK_YEARS != 0 && at != clock.end()))) {
            throw new InputException(
                    "--stop-at",
                    "must be a whole or half year from " + Numbers.exact(now) + " to " + Numbers.exact(clock.end())
                            + ", but is " + Numbers.exact(at) + ".");
        }
    }
}
