package eremos.agents.simulation;

/**
 * The mean of a region's highest biomass in each whole rain year. Under seasons that is the highest at the end of any month.
 * Under even rain biomass changes steadily, so the year's start and the ends of its ticks are enough.
 */
final class YearlyPeaks {
    private double sum;
    private int years;
    private double highest = Double.NEGATIVE_INFINITY;
    /** False in the months that end a rain year which began before the run. */
    private boolean wholeYear;

    /** Takes in the biomass at the end of a month. */
    void add(double biomass) {
        highest = Math.max(highest, biomass);
    }

    void beginYear(double biomass, boolean seasonal) {
        if (wholeYear) {
            sum += highest;
            years++;
        }
        wholeYear = true;
        highest = seasonal ? Double.NEGATIVE_INFINITY : biomass;
    }

    /** NaN until a whole year has passed. */
    double mean() {
        return sum / years;
    }
}
