package eremos.agents.people;

import eremos.agents.livelihood.Symbols;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some households of one type, few enough for one run of a {@link ColumnKernel}. */
final class HouseholdBatch {
    final int type;

    // By row: each household's place in the list, and the values that the list keeps beside it.
    final int[] places = new int[ColumnKernel.ROWS];
    final int[] cells = new int[ColumnKernel.ROWS];
    final double[] members = new double[ColumnKernel.ROWS];
    final double[] movers = new double[ColumnKernel.ROWS];

    int rows;
    private final List<Household> list;

    HouseholdBatch(int type, List<Household> list) {
        this.type = type;
        this.list = list;
    }

    Household household(int row) {
        return list.get(places[row]);
    }

    /** The column of a household's symbol, or null if only the households themselves have its values. */
    double @Nullable [] column(String symbol) {
        return symbol.equals(Symbols.MEMBERS) ? members : symbol.equals(Symbols.HAS_MOVED) ? movers : null;
    }
}
