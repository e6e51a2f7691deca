package eremos.agents.people;

import eremos.agents.livelihood.Formula;
import eremos.agents.livelihood.HouseholdType;
import eremos.agents.livelihood.Livelihood;
import eremos.common.grid.CellValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Adds up the livelihood's totals, and the demand, over each cell's households. */
final class CellTotals {
    /** The name under which the snapshot gets each cell's demand, in tonnes a year. */
    static final String DEMAND = "total demand";

    /** The sums that one visit to the households gives, with their formulas by type. */
    private record Pass(List<String> sums, List<HouseholdFormulas> byType) {}

    private final Livelihood livelihood;
    private final List<Pass> passes = new ArrayList<>();

    /** A sum that uses another needs a later pass. */
    CellTotals(Livelihood livelihood) {
        this.livelihood = livelihood;
        List<String> left = new ArrayList<>(livelihood.totals().keySet());
        left.add(DEMAND);
        while (!left.isEmpty()) {
            List<String> ready = left.stream()
                    .filter(sum -> livelihood.types().stream()
                            .allMatch(type -> Collections.disjoint(
                                    formula(sum, type).expr().symbols(), left)))
                    .toList();
            List<HouseholdFormulas> byType = livelihood.types().stream()
                    .map(type -> new HouseholdFormulas(
                            livelihood,
                            ready.stream().map(sum -> formula(sum, type)).toList()))
                    .toList();
            passes.add(new Pass(ready, byType));
            left.removeAll(ready);
        }
    }

    private Formula formula(String sum, HouseholdType type) {
        return livelihood.totals().getOrDefault(sum, type.demand());
    }

    /** Puts every sum into the snapshot. */
    void addTo(CellSnapshot now, HouseholdList households, double weight) {
        for (Pass pass : passes) {
            double[][] sums = new double[pass.sums().size()][now.grid.cells()];
            int demand = pass.sums().indexOf(DEMAND);
            households.forEachBatch(livelihood.types().size(), batch -> {
                HouseholdFormulas formulas = pass.byType().get(batch.type);
                formulas.run(batch, now);
                for (int sum = 0; sum < sums.length; sum++) {
                    double[] byCell = sums[sum];
                    for (int row = 0; row < batch.rows; row++) {
                        double value = formulas.value(sum, row);
                        byCell[batch.cells[row]] += sum == demand && value < 0 ? 0 : value;
                    }
                }
            });
            for (int sum = 0; sum < sums.length; sum++) {
                now.put(pass.sums().get(sum), CellValues.scaled(sums[sum], weight));
            }
        }
    }
}
