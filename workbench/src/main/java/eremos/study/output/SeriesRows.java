package eremos.study.output;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.quantities.Sample;
import eremos.agents.simulation.RunSetup;
import eremos.common.state.SavedState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Makes the rows of series.csv, or those of one region in regions.csv. It turns the totals of flows into sums by interval. */
final class SeriesRows {
    private final List<Quantity> quantities;
    private final int beforeMonth;

    /** Each flow's total at the last row, by name. */
    private final Map<String, Double> totals = new HashMap<>();

    SeriesRows(RunSetup setup) {
        quantities = Catalogue.series(setup.model(), setup.livelihood());
        beforeMonth = SeriesTable.quantitiesBeforeMonth(setup);
    }

    /** The row of an interval that ends with this sample. {@code began} is NaN for the row of the start. */
    double[] next(Sample sample, double began) {
        DoubleStream.Builder row =
                DoubleStream.builder().add(sample.simulation().time());
        row.add(Math.floor(began));
        addValues(quantities.subList(0, beforeMonth), sample, row);
        row.add(SeriesTable.month(began));
        addValues(quantities.subList(beforeMonth, quantities.size()), sample, row);
        return row.build().toArray();
    }

    private void addValues(List<Quantity> wanted, Sample sample, DoubleStream.Builder row) {
        for (Quantity quantity : wanted) {
            double value = quantity.overall().applyAsDouble(sample);
            if (quantity.kind() == Quantity.Kind.FLOW) {
                row.add(value - totals.getOrDefault(quantity.name(), Double.NaN));
                totals.put(quantity.name(), value);
            } else {
                row.add(value);
            }
        }
    }

    void save(SavedState out) {
        totals.forEach(out::putNumbers);
    }

    void restore(SavedState in) {
        quantities.stream().map(Quantity::name).filter(in::has).forEach(name -> totals.put(name, in.number(name)));
    }
}
