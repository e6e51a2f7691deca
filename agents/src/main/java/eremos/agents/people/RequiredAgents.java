package eremos.agents.people;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import java.util.Arrays;

/**
 * How many agents a population needs. An agent that stands for many households puts them all in one cell. With few agents
 * to a cell, chance crowds some cells and empties others, and the crowded ones degrade and starve.
 *
 * @param needed the fewest that need no warning
 * @param usual the default
 */
public record RequiredAgents(int needed, int usual) {
    private static final int FEWEST_PER_CELL = 10;
    private static final int USUAL_PER_CELL = 40;

    // Bounds on the default. The upper one takes about 600 MB.
    private static final int LEAST = 20_000;
    private static final int MOST = 2_000_000;

    /** This share of the people may live in cells that get fewer agents. */
    private static final double LEFT_OUT = 0.1;

    /** For a map of densities. No more agents are needed than there are households. */
    public static RequiredAgents of(Grid grid, double[] densityKm2, int householdSize) {
        double[] people = grid.inside()
                .mapToDouble(cell -> CellValues.at(densityKm2, cell) * grid.cellKm2())
                .sorted()
                .toArray();
        double total = Arrays.stream(people).sum();
        if (total == 0) {
            return new RequiredAgents(1, LEAST);
        }
        int small = 0;
        for (double below = people[0]; below <= LEFT_OUT * total; below += people[small]) {
            small++;
        }
        double cells = total / people[small];
        double households = total / householdSize;
        return new RequiredAgents((int) Math.rint(Math.min(households, FEWEST_PER_CELL * cells)), (int) Math.max(
                LEAST, Math.min(MOST, Math.rint(Math.min(households, USUAL_PER_CELL * cells)))));
    }
}
