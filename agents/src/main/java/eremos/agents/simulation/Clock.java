package eremos.agents.simulation;

/**
 * A run's time, counted in whole ticks. If the years are not a whole number of ticks, the last is cut short.
 *
 * @param start a whole year
 * @param pausesPerTick into how many equal parts a tick is divided, for observers that look more often
 */
public record Clock(int start, double years, double spinUpYears, int pausesPerTick) {
    public static final double TICK_YEARS = 0.5;

    public long ticks() {
        return (long) Math.ceil(years / TICK_YEARS);
    }

    /** The time at which a tick begins; for the one after the last, the end. */
    public double time(long tick) {
        return start + elapsed(tick);
    }

    public double length(long tick) {
        return elapsed(tick + 1) - elapsed(tick);
    }

    private double elapsed(long tick) {
        return Math.min(years, tick * TICK_YEARS);
    }

    public double end() {
        return start + years;
    }

    /** The last year in which any rain falls. */
    public int lastYear() {
        return start + (int) Math.ceil(years) - 1;
    }
}
