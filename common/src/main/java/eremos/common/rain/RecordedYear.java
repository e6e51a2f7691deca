package eremos.common.rain;

import java.time.Month;
import java.util.stream.Stream;

/**
 * One year of measured rain, as a file gives it and a simulation takes it.
 *
 * @param stepDays the length of each step in days: the steps are days, months, or the whole year
 * @param amounts in mm, by gauge and step
 */
public record RecordedYear(int[] stepDays, double[][] amounts) {
    /** The days in each month of a year of 360, 365 or 366 days. */
    public static int[] monthDays(int yearDays) {
        return Stream.of(Month.values())
                .mapToInt(month -> yearDays == 360 ? 30 : month.length(yearDays > 365))
                .toArray();
    }

    public double total(int gauge) {
        double sum = 0;
        for (double amount : amounts[gauge]) {
            sum += amount;
        }
        return sum;
    }
}
