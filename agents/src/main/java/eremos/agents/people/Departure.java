package eremos.agents.people;

/** A household's decision to leave its cell in this tick, with the random numbers that it has drawn for that. */
final class Departure {
    final Household household;
    final int from;

    /** Whether it is in distress, and looks for a place within the region first. */
    final boolean flees;

    /** A uniform number, which picks that place. */
    final double choice;

    /** Another, which gives its place in the order in which those who flee are housed. */
    final double lot;

    final boolean passesBorder;
    int wanted = Household.OUTSIDE;

    Departure(Household household, boolean flees, double choice, double lot, boolean passesBorder) {
        this.household = household;
        from = household.cell();
        this.flees = flees;
        this.choice = choice;
        this.lot = lot;
        this.passesBorder = passesBorder;
    }
}
