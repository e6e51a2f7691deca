package eremos.agents.people;

import eremos.common.expression.LookupTable;

/**
 * How people behave, after LU-CDM. The curves take x, the tonnes of biomass per person; rates are per year.
 *
 * @param borderOpenness the chance of getting across the border, either way
 * @param mobility the share of would-be migrants who are able to move
 * @param famineRate the added death rate of people who get nothing of what they need
 * @param moversHarvest whether households harvest in a cell that they have moved to
 * @param consumption tonnes per person and year
 * @param migration net out-migration; negative where people come in
 */
public record PeopleRules(
        double borderOpenness,
        double mobility,
        DestinationRule destination,
        double rangeKm,
        double birthRate,
        double famineRate,
        boolean moversHarvest,
        LookupTable consumption,
        LookupTable death,
        LookupTable migration) {

    /** The most of its biomass that can be taken from a cell in a year. */
    public static final double HARVEST_CAP = 2;

    /** The curves are reconstructed: the report's text gives their ends, and facts that the rest was fitted to. */
    public static final PeopleRules DEFAULTS = new PeopleRules(
            1,
            1,
            DestinationRule.GRAVITY,
            50,
            0.037,
            0.2,
            true,
            new LookupTable(new double[] {10, 20, 30, 40, 60, 80, 100}, new double[] {1, 1.8, 2.4, 2.9, 3.5, 3.85, 4}),
            new LookupTable(
                    new double[] {0, 5, 10, 20, 40, 70, 100},
                    new double[] {0.02, 0.017, 0.015, 0.013, 0.0115, 0.0104, 0.01}),
            new LookupTable(
                    new double[] {0, 1, 2, 4, 10, 20, 30, 50, 75, 100},
                    new double[] {0.5, 0.25, 0.09, 0.032, 0.027, 0.0255, 0.024, -0.01, -0.06, -0.1}));
}
