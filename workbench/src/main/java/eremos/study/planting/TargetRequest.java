package eremos.study.planting;

import eremos.study.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The state that a planting is to reach, as its file describes it. The maps of a pattern at another rainfall are known
 * only once a scenario has been run.
 *
 * @param description completes "The target is …"
 * @param grown the scenario whose end gives the maps, or null if they are given
 * @param maps in the order of {@link TargetQuantities}, with NaN where any value will do
 * @param meanOnly whether only the mean over the land counts
 * @param weights in the same order
 * @param within the share of the misfit without a plan, below which the target counts as reached
 */
public record TargetRequest(
        String description,
        @Nullable Scenario grown,
        double[][] maps,
        boolean meanOnly,
        double[] weights,
        double within) {}
