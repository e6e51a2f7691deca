package eremos.classroom.playback;

import eremos.study.output.SeriesTable;
import eremos.study.scenario.Scenario;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one future has gone.
 *
 * @param rows as far as it has ever been run, which may be past the frame
 * @param frames those that are kept, oldest first
 * @param failure why it cannot be run any further
 */
public record FutureProgress(
        FutureScript script,
        Scenario scenario,
        SeriesTable rows,
        YearMaps frame,
        List<YearMaps> frames,
        @Nullable String failure) {}
