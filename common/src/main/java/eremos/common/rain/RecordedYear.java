package eremos.common.rain;

/**
 * One year of measured rain, as a file gives it and a simulation takes it.
 *
 * @param stepDays the length of each step in days: the steps are days, months, or the whole year
 * @param amounts in mm, by gauge and step
 */
public record RecordedYear(int[] stepDays, double[][] amounts) {
    public double total(int gauge) {
        double sum = 0;
        for (double amount : amounts[gauge]) {
            sum += amount;
        }
        return sum;
    }
}
