package eremos.agents.people;

import eremos.agents.events.Region;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How many people in each cell come from each home district, or from each home cell where there is no district. */
final class KinCounts {
    private final int[] groupOfCell;
    private final Map<Long, Double> people = new HashMap<>();

    /** {@code groupOfCell} is what {@link #groups} gives. */
    KinCounts(int[] groupOfCell, List<Household> households, double weight) {
        this.groupOfCell = groupOfCell;
        households.forEach(
                household -> people.merge(key(household, household.cell()), weight * household.members(), Double::sum));
    }

    /** For each cell, a number that it shares with the other cells of its district. */
    static int[] groups(int cells, List<Region> districts) {
        int[] groups = IntStream.range(0, cells).toArray();
        districts.forEach(
                district -> Arrays.stream(district.cells()).forEach(cell -> groups[cell] = district.cells()[0]));
        return groups;
    }

    int group(Household household) {
        return groupOfCell[household.home()];
    }

    private long key(Household household, int cell) {
        return (long) group(household) * groupOfCell.length + cell;
    }

    /** A household's kin in a cell. */
    double of(Household household, int cell) {
        return people.getOrDefault(key(household, cell), 0.0);
    }
}
