package eremos.cli;

import eremos.common.input.Range;
import eremos.study.run.CheckpointTimes;
import eremos.study.scenario.WrittenTime;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say when a single run writes checkpoints, and in which year it stops early. */
final class StopOptions {
    @Option(
            names = "--stop-at",
            paramLabel = "YEAR",
            description =
                    "Stops a run at the start of this year, or of a month such as 1984-07, and leaves a checkpoint to resume or start from.")
    private @Nullable String at;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "The time between a run's checkpoints. The default is 5, or more for a large run.")
    private @Nullable String seconds;

    CheckpointTimes stops() {
        OptionalDouble month = WrittenTime.month(at == null ? "" : at);
        Double year = month.isPresent()
                ? Double.valueOf(month.getAsDouble())
                : OptionValues.number("--stop-at", at, Range.ANY);
        Double every = OptionValues.number("--checkpoint-every", seconds, Range.NOT_NEGATIVE);
        CheckpointTimes usual = CheckpointTimes.NEVER;
        return new CheckpointTimes(year == null ? usual.at() : year, every == null ? usual.everySeconds() : every);
    }

    boolean isGiven() {
        return at != null || seconds != null;
    }
}
