package eremos.agents.people;

/**
 * The one picture of the land on which all of a tick's choices are made.
 *
 * @param tonnes by cell, the biomass that people may use; none behind a fence
 * @param members by cell, before births, deaths and moves
 * @param weight the households that each agent stands for
 */
record FoodSnapshot(double[] tonnes, long[] members, double weight) {
    /** Tonnes per person. An empty cell offers what one agent would have. */
    double x(int cell) {
        return share(tonnes[cell], cell);
    }

    /** What each person in a cell would have of some tonnes. */
    double share(double amount, int cell) {
        return amount / ((members[cell] > 0 ? members[cell] : Household.USUAL_SIZE) * weight);
    }

    /** Tonnes per person, if this many more members came. */
    double x(int cell, long arrivals) {
        return tonnes[cell] / ((members[cell] + arrivals) * weight);
    }

    double people(int cell) {
        return members[cell] * weight;
    }
}
