package eremos.agents.people;

/**
 * The biomass and the people of every cell at the start of a tick. All of that tick's choices of destination use it.
 *
 * @param tonnes by cell, the biomass that people may use; none behind a fence
 * @param members by cell, before births, deaths and moves
 * @param weight the households that each agent stands for
 */
record FoodSnapshot(double[] tonnes, long[] members, double weight) {
    /** Tonnes per person. An empty cell offers what one agent would have. */
    double x(int cell) {
        return perPerson(tonnes[cell], members[cell], weight);
    }

    static double perPerson(double tonnes, long members, double weight) {
        return tonnes / ((members > 0 ? members : Household.USUAL_SIZE) * weight);
    }

    /** Tonnes per person, if this many more members came. */
    double x(int cell, long arrivals) {
        return tonnes[cell] / ((members[cell] + arrivals) * weight);
    }

    double people(int cell) {
        return members[cell] * weight;
    }
}
