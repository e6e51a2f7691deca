package eremos.agents.people;

import eremos.common.expression.Expr;
import eremos.common.expression.ExpressionParser;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * How households in distress choose among the cells that offer more than their own.
 *
 * @param weight the weight of each such cell, in terms of {@link #SYMBOLS}; one that is not above 0 rules the cell out
 */
public record DestinationRule(Expr weight) {
    public static final List<String> SYMBOLS = List.of(
            "x_here",
            "x_there",
            "tonnes_here",
            "tonnes_there",
            "tonnes_nearer",
            "people_here",
            "people_there",
            "km",
            "range_km");

    /** By the gain in biomass per person, less with distance. Above 100 t a person, more adds no attraction. */
    public static final DestinationRule GRAVITY = of("(min(x_there, 100) - x_here) * exp(-3 * km / range_km)");

    /**
     * By the biomass there, less the more there is on the way. With nothing at home the formula would divide by zero. A
     * gram gives its limit, in which the nearest cells take all.
     */
    public static final DestinationRule RADIATION = of(
            "tonnes_there / ((max(tonnes_here, 1e-6) + tonnes_nearer) * (max(tonnes_here, 1e-6) + tonnes_nearer + tonnes_there))");

    /** Households look for no place within the region, and leave it if they can. */
    public static final DestinationRule OUTSIDE = of("0");

    public static final Map<String, DestinationRule> NAMED =
            new TreeMap<>(Map.of("gravity", GRAVITY, "radiation", RADIATION, "outside", OUTSIDE));

    private static DestinationRule of(String formula) {
        return new DestinationRule(ExpressionParser.parse(formula, Set.copyOf(SYMBOLS), Map.of()));
    }
}
