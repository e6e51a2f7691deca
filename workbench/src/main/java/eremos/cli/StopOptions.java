package eremos.cli;

import eremos.common.input.Range;
import eremos.study.run.CheckpointTimes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When a single run saves its state. */
final class StopOptions {
    @Option(
            names = "--stop-at",
            paramLabel = "YEAR",
            description = "Stops a run at the start of this year, and leaves a checkpoint to resume or start from.")
    private @Nullable String at;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "The time between a run's checkpoints. The default is 5, or more for a large run.")
    private @Nullable String seconds;

    CheckpointTimes stops() {
        return new CheckpointTimes(
                number("--stop-at", at, Range.ANY, CheckpointTimes.NEVER.at()),
                number("--checkpoint-every", seconds, Range.NOT_NEGATIVE, CheckpointTimes.NEVER.everySeconds()));
    }

    boolean isGiven() {
        return at != null || seconds != null;
    }

    private static double number(String option, @Nullable String text, Range range, double otherwise) {
        return text == null ? otherwise : OptionValues.of(option, text).number(range);
    }
}
