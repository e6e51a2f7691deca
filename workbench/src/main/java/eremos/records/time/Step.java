package eremos.records.time;

import java.util.Arrays;

/** The parts into which a record divides its years. */
public enum Step {
    DAY("daily"),
    MONTH("monthly"),
    YEAR("annual");

    private final String adjective;

    Step(String adjective) {
        this.adjective = adjective;
    }

    public String adjective() {
        return adjective;
    }

    /** The length in days of each part of a year. */
    public int[] lengths(Calendar calendar, int year) {
        int[] days = new int[this == DAY ? calendar.daysIn(year) : this == MONTH ? 12 : 1];
        Arrays.setAll(
                days, i -> this == DAY ? 1 : this == MONTH ? calendar.daysIn(year, i + 1) : calendar.daysIn(year));
        return days;
    }

    /** The part of its year in which a date lies, counted from 0. */
    public int index(Calendar calendar, Stamp date) {
        return switch (this) {
            case DAY -> calendar.dayOfYear(date.year(), date.month(), date.day());
            case MONTH -> date.month() - 1;
            case YEAR -> 0;
        };
    }
}
