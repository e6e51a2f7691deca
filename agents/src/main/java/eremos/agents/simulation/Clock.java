package eremos.agents.simulation;

import java.util.OptionalDouble;

/**
 * A run's time, counted in whole ticks. If the years are not a whole number of ticks, the last is cut short. A month is a
 * twelfth of a year. Twelfths are not exact in floating point, so every instant is worked out from a count, by one division.
 * The same instant is then always the same number, and instants can be compared.
 *
 * @param start a whole year
 * @param ticksPerYear 2, 4 or 12
 * @param pausesPerTick into how many equal parts a tick is divided, for observers that look more often
 */
public record Clock(int start, double years, double spinUpYears, int ticksPerYear, int pausesPerTick) {
    public static final int MONTHS = 12;
    public static final int USUAL_TICKS_PER_YEAR = 2;
    /** In years. A twelfth that is written with three decimals is this near its value. */
    private static final double WRITTEN_TWELFTH = 1e-3;
    /** In months. */
    private static final double ROUNDING = 1e-6;

    /** The month in which an instant lies, from 1. The instant at which a month begins lies in it. */
    public static int monthOf(double time) {
        return Math.floorMod((long) Math.floor(time * MONTHS + ROUNDING), MONTHS) + 1;
    }

    /** The whole number of ticks that a written time or length stands for, in years; empty if it stands for none. */
    public static OptionalDouble inWholeTicks(double years, int ticksPerYear) {
        double whole = Math.rint(years * ticksPerYear) / ticksPerYear;
        boolean near = Math.abs(whole - years) <= (ticksPerYear == MONTHS ? WRITTEN_TWELFTH : 0);
        return near ? OptionalDouble.of(whole) : OptionalDouble.empty();
    }

    /** The length of a whole tick. */
    public double tickYears() {
        return 1.0 / ticksPerYear;
    }

    public long ticks() {
        return (long) Math.ceil(years * ticksPerYear);
    }

    /** The time at which a tick begins; for the one after the last, the end. The spin-up's ticks are negative. */
    public double time(long tick) {
        return tick > years * ticksPerYear ? start + years : ((double) start * ticksPerYear + tick) / ticksPerYear;
    }

    public double length(long tick) {
        return tick + 1 <= years * ticksPerYear ? tickYears() : Math.max(0, years - (double) tick / ticksPerYear);
    }

    /** The share of its year that has passed when a tick begins. */
    double shareOfYear(long tick) {
        return (double) Math.floorMod(tick, ticksPerYear) / ticksPerYear;
    }

    /** The sum of two times or lengths. If both are in whole ticks, it is free of rounding errors. */
    public double sum(double one, double other) {
        double ticks = one * ticksPerYear;
        double more = other * ticksPerYear;
        return ticks == Math.rint(ticks) && more == Math.rint(more) ? (ticks + more) / ticksPerYear : one + other;
    }

    /** The years from one instant to another. */
    public double between(double from, double until) {
        return sum(until, -from);
    }

    public double end() {
        return time(ticks());
    }

    /** The last year in which any rain falls. */
    public int lastYear() {
        return start + (int) Math.ceil(years) - 1;
    }
}
