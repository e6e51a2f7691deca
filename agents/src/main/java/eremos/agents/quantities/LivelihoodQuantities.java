package eremos.agents.quantities;

import eremos.agents.livelihood.HouseholdType;
import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.Lucdm;
import eremos.agents.simulation.RegionOutcome;
import eremos.common.text.Phrasing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The quantities that a livelihood adds to the {@link Catalogue}. LU-CDM's adds none, since they would repeat older ones. */
final class LivelihoodQuantities {
    /** A record, so that two runs' measures of the same stock are equal. */
    private record StockAtEnd(String stock) implements ToDoubleBiFunction<Sample, RegionOutcome> {
        @Override
        public double applyAsDouble(Sample end, RegionOutcome outcome) {
            return end.people().stock(stock, outcome.region());
        }
    }

    private LivelihoodQuantities() {}

    static List<Quantity> of(Livelihood livelihood) {
        if (Lucdm.is(livelihood)) {
            return List.of();
        }
        List<Quantity> all = new ArrayList<>();
        for (String type : livelihood.typeNames()) {
            all.add(of(
                    "people_" + type,
                    "people of the type " + type,
                    "people",
                    Quantity.Kind.STATE,
                    sample -> sample.people().peopleOfType(type, sample.region())));
        }
        for (HouseholdType.Stock stock : livelihood.stocks()) {
            all.add(of(
                    "total_" + stock.name(),
                    "total " + stock.name(),
                    stock.unit(),
                    Quantity.Kind.STATE,
                    sample -> sample.people().stock(stock.name(), sample.region())));
        }
        for (String move : livelihood.moveNames()) {
            all.add(of(
                    "moved_" + move,
                    "people who made the move " + move,
                    "people",
                    Quantity.Kind.FLOW,
                    sample -> sample.people().moved(move, sample.region())));
        }
        return all;
    }

    private static Quantity of(
            String name, String label, String unit, Quantity.Kind kind, ToDoubleFunction<Sample> reader) {
        return new Quantity(name, label, unit, kind, Quantity.Subject.PEOPLE, "The " + label, reader, null);
    }

    static List<Measure> measures(Livelihood livelihood) {
        return livelihood.stocks().stream()
                .map(stock -> new Measure(
                        "final_total_" + stock.name(),
                        "final total " + stock.name(),
                        Phrasing.unit(stock.unit()),
                        new StockAtEnd(stock.name())))
                .toList();
    }
}
