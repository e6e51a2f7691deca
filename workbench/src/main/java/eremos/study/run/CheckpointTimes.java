package eremos.study.run;

import eremos.agents.simulation.Clock;
import eremos.common.input.InputException;
import eremos.common.text.Numbers;
import eremos.study.scenario.WrittenTime;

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

    /** The same with the exact instant of the tick that it names. It refuses a stop that a run at this time would never reach. */
    CheckpointTimes checked(Clock clock, double now) {
        if (Double.isInfinite(at)) {
            return this;
        }
        double instant = at == clock.end()
                ? at
                : Clock.inWholeTicks(at, clock.ticksPerYear()).orElse(Double.NaN);
        if (instant >= now && instant <= clock.end()) {
            return new CheckpointTimes(instant, everySeconds);
        }
        String instants = switch (clock.ticksPerYear()) {
            case 2 -> "a whole or half year";
            case 4 -> "the start of a quarter";
            default -> "the start of a month, written as 1984-08 or 1984.5833,";
        };
        throw new InputException(
                "--stop-at",
                "must be " + instants + " from " + WrittenTime.decimal(now) + " to " + Numbers.rounded(clock.end(), 12)
                        + ", but is " + WrittenTime.decimal(at) + "."
                        + (Double.isNaN(instant) ? WrittenTime.shorterTicks(at) : ""));
    }
}
