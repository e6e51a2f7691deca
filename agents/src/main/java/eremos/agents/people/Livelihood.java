package eremos.agents.people;

/**
 * How well a piece of land feeds its people in one tick, and the rates of harvest, death and migration that follow.
 *
 * @param x tonnes of biomass per person
 * @param need tonnes per person and year, as is {@code aid}
 * @param harvestRate the share of the biomass taken in a year
 * @param shortfall the share of their need that neither the land nor aid can meet
 * @param deathRate per year, without famine
 * @param famineRate the added deaths per year
 * @param migrationRate net out-migration per year
 */
public record Livelihood(
        double x,
        double need,
        double aid,
        double harvestRate,
        double shortfall,
        double deathRate,
        double famineRate,
        double migrationRate) {

    /**
     * Applies the rules. People and biomass are both per km², or both totals.
     *
     * @param harvesters how many of the people take from the land
     * @param aid tonnes per person and year
     */
    public static Livelihood of(PeopleRules rules, double biomass, double x, double harvesters, double aid) {
        double consumption = rules.consumption().at(x);
        double need = harvesters * consumption;
        double demand = Math.max(0, need - harvesters * aid);
        double rate = demand > 0 ? Math.min(demand / biomass, PeopleRules.HARVEST_CAP) : 0;
        double shortfall = demand > 0 ? Math.max(0, demand - PeopleRules.HARVEST_CAP * biomass) / need : 0;
        double death = rules.death().at(x);
        double migration = rules.migration().at(x);
        return new Livelihood(x, consumption, aid, rate, shortfall, death, rules.famineRate() * shortfall, migration);
    }
}
