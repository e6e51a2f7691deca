package eremos.agents.people;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;

/**
 * Who lives on the land at the start, and how they are represented.
 *
 * @param densityKm2 a map
 * @param agents about how many household agents stand for them
 */
public record PeopleSetup(Kind kind, double[] densityKm2, int agents) {
    public static final PeopleSetup NONE = new PeopleSetup(Kind.NONE, CellValues.of(0), 1);

    /** How people are represented. */
    public enum Kind {
        NONE,
        LUMPED,
        HOUSEHOLDS
    }

    public boolean exist() {
        return kind != Kind.NONE;
    }

    /** Whether they are agents that live in cells, and not one density for the whole landscape. */
    public boolean areHouseholds() {
        return kind == Kind.HOUSEHOLDS;
    }

    /** Makes the people. The settlers still to come set the agents' weight where nobody lives at first. */
    public Population populate(Grid grid, long seed, double start, double settlersToCome) {
        return switch (kind) {
            case NONE -> new NoPeople();
            case LUMPED -> new LumpedPeople(grid, grid.mean(densityKm2));
            case HOUSEHOLDS -> new Households(grid, densityKm2, weight(grid, settlersToCome), seed, start);
        };
    }

    /** The agents that stand for the first people and for the settlers. */
    public double agentsFor(Grid grid, double settlersToCome) {
        return (people(grid) + settlersToCome) / (weight(grid, settlersToCome) * Household.USUAL_SIZE);
    }

    private double people(Grid grid) {
        return grid.mean(densityKm2) * grid.areaKm2();
    }

    /**
     * How many households each agent stands for. It is a whole number where one is near, and otherwise has five binary
     * digits, so that every count of people is exact in floating point and the columns of the results add up.
     */
    private double weight(Grid grid, double settlersToCome) {
        double first = people(grid);
        double ideal = (first > 0 ? first : settlersToCome) / ((double) agents * Household.USUAL_SIZE);
        if (ideal == 0) {
            return 1;
        }
        if (Math.abs(Math.rint(ideal) - ideal) <= 0.1 * ideal) {
            return Math.rint(ideal);
        }
        double unit = Math.scalb(1.0, Math.getExponent(ideal) - 4);
        return Math.rint(ideal / unit) * unit;
    }
}
