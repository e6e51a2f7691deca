package eremos.agents.people;

import eremos.agents.events.Region;
import eremos.agents.livelihood.Livelihood;
import java.util.Arrays;
import java.util.List;

/** The members of each type, and the sum of each stock, in every cell at one instant. Each agent counts once. */
final class Census {
    private final double[][] members;
    private final double[][] values;

    Census(List<Household> households, Livelihood livelihood, int cells) {
        members = new double[livelihood.types().size()][cells];
        values = new double[livelihood.variables().size()][cells];
        for (Household household : households) {
            // After a failure within a tick, the list may still hold households that have left.
            if (household.cell() != Household.OUTSIDE) {
                members[household.type()][household.cell()] += household.members();
                for (int place = 0; place < values.length; place++) {
                    values[place][household.cell()] += household.value(place);
                }
            }
        }
    }

    double members(int type, Region region) {
        return sum(members[type], region);
    }

    double total(int place, Region region) {
        return sum(values[place], region);
    }

    private static double sum(double[] byCell, Region region) {
        return Arrays.stream(region.cells()).mapToDouble(cell -> byCell[cell]).sum();
    }
}
