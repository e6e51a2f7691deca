package eremos.agents.people;

import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.Symbols;
import org.jspecify.annotations.Nullable;

/** Reads the value of a symbol that belongs to a household. */
interface HouseholdValue {
    double of(Household household, double time);

    /** The reader of a symbol, or null if the symbol is not a household's. */
    static @Nullable HouseholdValue named(String symbol, Livelihood livelihood) {
        if (!livelihood.isOfHousehold(symbol)) {
            return null;
        }
        int place = livelihood.variables().indexOf(symbol);
        if (place >= 0) {
            return (household, time) -> household.value(place);
        }
        return switch (symbol) {
            case Symbols.MEMBERS -> (household, time) -> household.members();
            case Symbols.AT_HOME -> (household, time) -> household.cell() == household.home() ? 1 : 0;
            case Symbols.YEARS_HERE -> (household, time) -> Math.max(0, time - household.since());
            case Symbols.HAS_MOVED -> (household, time) -> household.isMover() ? 1 : 0;
            default -> {
                int type = livelihood.typeNames().indexOf(symbol.substring(Symbols.IS.length()));
                yield (household, time) -> household.type() == type ? 1 : 0;
            }
        };
    }
}
