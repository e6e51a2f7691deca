package eremos.playback;

import eremos.scenario.Scenario;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one future has gone.
 *
 * @param rows as far as it has ever been run, which may be past the frame
 * @param frames those that are kept, oldest first
 * @param failure why it cannot be run any further
 */
public record Course(
        Script script,
        Scenario scenario,
        Rows rows,
        Frame frame,
        List<Frame> frames,
        @Nullable String failure) {}
