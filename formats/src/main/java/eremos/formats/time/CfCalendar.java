package eremos.formats.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/** The calendars of the CF conventions. Days are numbered from 1 January of the year 0. */
public enum CfCalendar {
    GREGORIAN(365.2425),
    JULIAN(365.25),
    NO_LEAP(365),
    ALL_LEAP(366),
    DAYS_360(360);

    private static final long YEAR_ZERO = LocalDate.of(0, 1, 1).toEpochDay();

    private final double meanYearDays;

    CfCalendar(double meanYearDays) {
        this.meanYearDays = meanYearDays;
    }

    /** The end of a sentence that names this calendar; empty for the Gregorian one. */
    String remark() {
        return switch (this) {
            case GREGORIAN -> "";
            case JULIAN -> ", in the Julian calendar";
            case NO_LEAP, ALL_LEAP, DAYS_360 -> ", in years of " + daysIn(0) + " days";
        };
    }

    private boolean isLeap(int year) {
        return switch (this) {
            case GREGORIAN -> Year.isLeap(year);
            case JULIAN -> year % 4 == 0;
            case ALL_LEAP -> true;
            case NO_LEAP, DAYS_360 -> false;
        };
    }

    public int daysIn(int year) {
        return this == DAYS_360 ? 360 : isLeap(year) ? 366 : 365;
    }

    public int daysIn(int year, int month) {
        return this == DAYS_360 ? 30 : Month.of(month).length(isLeap(year));
    }

    /** Counted from 0. */
    public int dayOfYear(int year, int month, int day) {
        return day - 1 + (this == DAYS_360 ? 30 * (month - 1) : Month.of(month).firstDayOfYear(isLeap(year)) - 1);
    }

    public long number(int year, int month, int day) {
        long newYear = this == GREGORIAN
                ? LocalDate.of(year, 1, 1).toEpochDay() - YEAR_ZERO
                : (long) Math.ceil(year * meanYearDays);
        return newYear + dayOfYear(year, month, day);
    }

    /** The time that lies some minutes after the start of the year 0. */
    public TimeStamp atMinute(long minutes) {
        return date(Math.floorDiv(minutes, TimeStamp.DAY_MINUTES), Math.floorMod(minutes, TimeStamp.DAY_MINUTES));
    }

    /** The date of a numbered day. */
    public TimeStamp date(long number, int minute) {
        int year = (int) Math.floor(number / meanYearDays) + 1;
        while (number(year, 1, 1) > number) {
            year--;
        }
        int day = (int) (number - number(year, 1, 1));
        int month = 1;
        while (day >= daysIn(year, month)) {
            day -= daysIn(year, month++);
        }
        return new TimeStamp(year, month, day + 1, minute);
    }
}
