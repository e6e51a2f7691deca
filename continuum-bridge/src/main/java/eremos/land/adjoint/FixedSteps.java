package eremos.land.adjoint;

import eremos.common.grid.CellValues;
import eremos.land.ForcingLog;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fixes how many equal steps each interval of a run takes, for the search for a planting plan. Steps that followed the
 * error estimate would make the cost jump whenever a change of plan added one.
 *
 * @param steps by interval, and then by grid, which is the plot or one cell's patch
 */
public record FixedSteps(ForcingLog forcingLog, int[][] steps) {
    /** Harvest and erosion follow the plan; a smaller change in them than this share does not count. */
    private static final double SAME_INPUT = 1e-3;

    /** Counts of steps that differ by less than this factor are alike. */
    private static final double ALIKE = 1.34;

    /** With {@code density} steps for each that the logged run took, and at least one in each interval. */
    public static FixedSteps of(ForcingLog forcingLog, double density) {
        int[][] steps = forcingLog.intervals().stream()
                .map(ForcingLog.Interval::steps)
                .map(taken -> Arrays.stream(taken)
                        .map(count -> (int) Math.ceil(density * count))
                        .toArray())
                .toArray(int[][]::new);
        return new FixedSteps(forcingLog, steps);
    }

    /** Whether these steps also suit the same scenario under another plan: nowhere too coarse, and not wasteful. */
    public boolean serves(FixedSteps other) {
        for (int interval = 0; interval < steps.length; interval++) {
            int[] ours = steps[interval];
            int[] theirs = other.steps[interval];
            double[][] inputs = forcingLog.intervals().get(interval).inputs();
            double[][] otherInputs = other.forcingLog.intervals().get(interval).inputs();
            if (IntStream.range(0, ours.length).anyMatch(grid -> theirs[grid] > ALIKE * ours[grid])
                    || IntStream.range(0, inputs.length).anyMatch(input -> differ(inputs[input], otherInputs[input]))) {
                return false;
            }
        }
        return mostSteps() <= ALIKE * other.mostSteps();
    }

    private static boolean differ(double[] one, double[] other) {
        return IntStream.range(0, Math.max(one.length, other.length))
                .anyMatch(cell -> Math.abs(CellValues.at(one, cell) - CellValues.at(other, cell))
                        > SAME_INPUT * Math.abs(CellValues.at(one, cell)));
    }

    /** The total steps of the grid that takes most. */
    public int mostSteps() {
        return IntStream.range(0, forcingLog.landscape().solvedGridCount())
                .map(grid -> Stream.of(steps).mapToInt(byGrid -> byGrid[grid]).sum())
                .max()
                .orElse(0);
    }
}
