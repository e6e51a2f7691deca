package eremos.agents.people;

import eremos.agents.livelihood.Formula;
import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.Symbols;
import eremos.common.grid.CellValues;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A formula that is worked out for each of a household's {@link Routes}. */
final class RouteFormula {
    private final Formula formula;
    private final CellSubexpressions parts;
    private final ColumnKernel kernel;
    private final @Nullable HouseholdValue[] readers;

    /** By input, its map in the snapshot of the last run; empty if it is not a value of a cell. */
    private final double[][] maps;

    private final boolean[] there;
    private @Nullable CellSnapshot of;

    RouteFormula(Livelihood livelihood, Formula formula) {
        this.formula = formula;
        parts = new CellSubexpressions(livelihood, List.of(formula.expr()));
        kernel = new ColumnKernel(parts.rest);
        readers = new HouseholdValue[kernel.inputs.size()];
        maps = new double[readers.length][0];
        there = new boolean[readers.length];
        for (int i = 0; i < readers.length; i++) {
            readers[i] = HouseholdValue.named(kernel.inputs.get(i), livelihood);
            there[i] = Symbols.isThere(kernel.inputs.get(i));
        }
    }

    /** Whether it can differ between two households of one cell that have the same kin. */
    boolean isPersonal() {
        return Arrays.stream(readers).anyMatch(Objects::nonNull);
    }

    /** Fills in the routes' values. Without a household, the formula may use only the values of cells. */
    void run(@Nullable Household household, int from, Routes routes, CellSnapshot now) {
        if (!now.equals(of)) {
            of = now;
            for (int i = 0; i < maps.length; i++) {
                String symbol = kernel.inputs.get(i);
                maps[i] = readers[i] != null || Symbols.isOfRoute(symbol) ? maps[i] : parts.map(symbol, now);
            }
        }
        for (int first = 0; first < routes.count; first += ColumnKernel.ROWS) {
            int rows = Math.min(ColumnKernel.ROWS, routes.count - first);
            for (int i = 0; i < maps.length; i++) {
                HouseholdValue reader = readers[i];
                if (there[i]) {
                    kernel.gather(i, maps[i], routes.cells, first, rows);
                } else if (maps[i].length > 0) {
                    kernel.fill(i, CellValues.at(maps[i], from), rows);
                } else if (reader != null) {
                    kernel.fill(i, reader.of(Objects.requireNonNull(household), now.tick.time()), rows);
                } else {
                    describeRoutes(i, household, routes, first, rows, now);
                }
            }
            kernel.run(rows);
            System.arraycopy(kernel.memory, kernel.output(0), routes.values, first, rows);
        }
        for (int route = 0; route < routes.count; route++) {
            if (!Double.isFinite(routes.values[route])) {
                String cell = "the cell at " + now.grid.describe(routes.cells[route]);
                String subject = household == null ? cell : household.describe() + ", looking at " + cell;
                throw formula.failure(routes.values[route], subject, now.tick.time());
            }
        }
    }

    private void describeRoutes(
            int input, @Nullable Household household, Routes routes, int first, int rows, CellSnapshot now) {
        int start = ColumnKernel.input(input);
        switch (kernel.inputs.get(input)) {
            case Symbols.KM -> System.arraycopy(routes.km, first, kernel.memory, start, rows);
            case Symbols.TONNES_NEARER -> System.arraycopy(routes.tonnesNearer, first, kernel.memory, start, rows);
            case Symbols.ARRIVING -> kernel.fill(input, routes.arriving, rows);
            default -> {
                for (int row = 0; row < rows; row++) {
                    kernel.memory[start + row] =
                            now.kin.of(Objects.requireNonNull(household), routes.cells[first + row]);
                }
            }
        }
    }
}
