package eremos.formats.time;

import java.util.Arrays;

/** The time step of a weather record: a day, a month or a year. */
public enum RecordStep {
    DAY("daily"),
    MONTH("monthly"),
    YEAR("annual");

    private final String adjective;

    RecordStep(String adjective) {
        this.adjective = adjective;
    }

    public String adjective() {
        return adjective;
    }

    /** The length in days of each part of a year. */
    public int[] lengths(CfCalendar calendar, int year) {
        int[] days = new int[this == DAY ? calendar.daysIn(year) : this == MONTH ? 12 : 1];
        Arrays.setAll(
                days, i -> this == DAY ? 1 : this == MONTH ? calendar.daysIn(year, i + 1) : calendar.daysIn(year));
        return days;
    }

    /** The part of its year in which a date lies, counted from 0. */
    public int index(CfCalendar calendar, TimeStamp date) {
        return switch (this) {
            case DAY -> calendar.dayOfYear(date.year(), date.month(), date.day());
            case MONTH -> date.month() - 1;
            case YEAR -> 0;
        };
    }
}
