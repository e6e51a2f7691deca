package eremos.agents.people;

import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.MoveRule;
import eremos.common.grid.CellValues;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What one household's formulas give for a tick that starts now, for the inspector.
 *
 * @param reports the livelihood's, by label
 * @param moveRates per year, by the move's name
 */
public record HouseholdRates(Map<String, Double> reports, Map<String, Double> moveRates) {
    static HouseholdRates of(Household household, CellSnapshot now) {
        Livelihood livelihood = now.tick.rules().livelihood();
        ToDoubleFunction<String> symbols = symbol -> {
            HouseholdValue own = HouseholdValue.named(symbol, livelihood);
            return own == null ? CellValues.at(now.map(symbol), household.cell()) : own.of(household, now.tick.time());
        };
        HouseholdRates currentRates = new HouseholdRates(new LinkedHashMap<>(), new LinkedHashMap<>());
        livelihood
                .reports()
                .forEach((label, formula) ->
                        currentRates.reports.put(label, formula.expr().evaluate(symbols)));
        for (MoveRule move : livelihood.types().get(household.type()).moves()) {
            currentRates.moveRates.put(
                    move.name(), Math.max(0, move.rate().expr().evaluate(symbols)));
        }
        return currentRates;
    }
}
