package eremos.agents.people;

import eremos.agents.livelihood.Formula;
import eremos.agents.livelihood.Livelihood;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Formulas that are worked out for each household of a {@link HouseholdBatch}. */
final class HouseholdFormulas {
    private final List<Formula> formulas;
    private final CellSubexpressions parts;
    private final ColumnKernel kernel;
    private final @Nullable HouseholdValue[] readers;

    HouseholdFormulas(Livelihood livelihood, List<Formula> formulas) {
        this.formulas = formulas;
        parts = new CellSubexpressions(
                livelihood, formulas.stream().map(Formula::expr).toList());
        kernel = new ColumnKernel(parts.rest);
        readers = new HouseholdValue[kernel.inputs.size()];
        for (int i = 0; i < readers.length; i++) {
            readers[i] = HouseholdValue.named(kernel.inputs.get(i), livelihood);
        }
    }

    /** Works out every formula for every household of a batch, and ends the run if a value is not finite. */
    void run(HouseholdBatch batch, CellSnapshot now) {
        double[] memory = kernel.memory;
        double time = now.tick.time();
        for (int i = 0; i < readers.length; i++) {
            HouseholdValue reader = readers[i];
            if (reader == null) {
                kernel.gather(i, parts.map(kernel.inputs.get(i), now), batch.cells, 0, batch.rows);
                continue;
            }
            int start = ColumnKernel.input(i);
            double[] column = batch.column(kernel.inputs.get(i));
            if (column != null) {
                System.arraycopy(column, 0, memory, start, batch.rows);
                continue;
            }
            for (int row = 0; row < batch.rows; row++) {
                memory[start + row] = reader.of(batch.household(row), time);
            }
        }
        kernel.run(batch.rows);
        for (int formula = 0; formula < formulas.size(); formula++) {
            int start = kernel.output(formula);
            for (int row = 0; row < batch.rows; row++) {
                if (!Double.isFinite(memory[start + row])) {
                    throw formulas.get(formula)
                            .failure(memory[start + row], batch.household(row).describe(), time);
                }
            }
        }
    }

    /** A result of the last run. */
    double value(int formula, int row) {
        return kernel.memory[kernel.output(formula) + row];
    }
}
