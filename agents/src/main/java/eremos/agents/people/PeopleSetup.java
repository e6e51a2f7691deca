package eremos.agents.people;

import eremos.agents.events.Region;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who lives on the land at the start, and how they are represented.
 *
 * @param densityKm2 a map
 * @param agents about how many household agents stand for them
 * @param count the exact number of people that the densities stand for, or 0 if none was given
 * @param districts regions that share no cells, each of which starts within one agent of its people
 */
public record PeopleSetup(Kind kind, double[] densityKm2, int agents, double count, List<Region> districts) {
    public static final PeopleSetup NONE = new PeopleSetup(Kind.NONE, CellValues.of(0), 1);

    /** How people are represented. */
    public enum Kind {
        NONE,
        LUMPED,
        HOUSEHOLDS
    }

    public PeopleSetup(Kind kind, double[] densityKm2, int agents) {
        this(kind, densityKm2, agents, 0, List.of());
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
            case HOUSEHOLDS -> {
                double weight = weight(grid, settlersToCome);
                yield new Households(
                        grid, districts.isEmpty() ? densityKm2 : inWholeAgents(grid, weight), weight, seed, start);
            }
        };
    }

    /** The densities, each rounded to whole agents. Fractions are carried from cell to cell, one district after another. */
    private double[] inWholeAgents(Grid grid, double weight) {
        double agentKm2 = weight * Household.USUAL_SIZE / grid.cellKm2();
        IntStream byDistrict = districts.stream().flatMapToInt(district -> Arrays.stream(district.cells()));
        double[] rounded = new double[grid.cells()];
        double carried = 0.5;
        for (int cell : IntStream.concat(byDistrict, grid.inside()).distinct().toArray()) {
            carried += CellValues.at(densityKm2, cell) / agentKm2;
            rounded[cell] = Math.floor(carried) * agentKm2;
            carried -= Math.floor(carried);
        }
        return rounded;
    }

    /** The weight at which about the number of agents that was asked for makes exactly the count, in floating point too. */
    private double weightForCount() {
        long members = (long) agents * Household.USUAL_SIZE;
        while (count / members * members != count) {
            members += Household.USUAL_SIZE;
        }
        return count / members;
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
     * digits, so that every count of people is exact in floating point and the columns of the results add up. A
     * count is kept exactly instead.
     */
    private double weight(Grid grid, double settlersToCome) {
        if (count > 0) {
            return weightForCount();
        }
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
