package eremos.land.adjoint;

import eremos.common.grid.CellValues;
import eremos.land.ForcingLog;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The legs of a run, each cut into equal steps. Steps that followed the error estimate would make the cost jump
 * whenever a change of plan added one.
 *
 * @param steps by leg, and then by sheet
 */
public record FixedSteps(ForcingLog forcingLog, int[][] steps) {
    /** Harvest and erosion follow the plan; a smaller change in them than this share does not count. */
    private static final double SAME_INPUT = 1e-3;

    /** Counts of steps that differ by less than this factor are alike. */
    private static final double ALIKE = 1.34;

    /** With this many steps for each that the run took, and at least one to a leg. */
    public static FixedSteps of(ForcingLog forcingLog, double density) {
        return new FixedSteps(
                forcingLog,
                forcingLog.legs().stream()
                        .map(leg -> Arrays.stream(leg.steps())
                                .map(taken -> (int) Math.ceil(density * taken))
                                .toArray())
                        .toArray(int[][]::new));
    }

    /** Whether it can stand for that of the same scenario under another plan: nowhere too coarse, and not wasteful. */
    public boolean serves(FixedSteps other) {
        for (int leg = 0; leg < steps.length; leg++) {
            int[] ours = steps[leg];
            int[] theirs = other.steps[leg];
            double[][] inputs = forcingLog.legs().get(leg).inputs();
            double[][] otherInputs = other.forcingLog.legs().get(leg).inputs();
            if (IntStream.range(0, ours.length).anyMatch(sheet -> theirs[sheet] > ALIKE * ours[sheet])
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

    /** The steps of the sheet that takes most. */
    public int mostSteps() {
        return IntStream.range(0, forcingLog.landscape().sheets())
                .map(sheet -> Arrays.stream(steps).mapToInt(leg -> leg[sheet]).sum())
                .max()
                .orElse(0);
    }
}
