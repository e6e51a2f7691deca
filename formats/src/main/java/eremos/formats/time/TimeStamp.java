package eremos.formats.time;

import java.util.Locale;

/**
 * The date and time of a value in a file, which may give only the year or the month.
 *
 * @param month from 1, or 0 where only the year is given
 * @param day from 1, or 0 where none is given
 * @param minute of the day
 */
public record TimeStamp(int year, int month, int day, int minute) {
    public static final int DAY_MINUTES = 1440;

    /** Whether there is such a date. */
    public boolean isIn(CfCalendar calendar) {
        return month >= 0
                && month <= 12
                && day >= 0
                && (day == 0 || (month > 0 && day <= calendar.daysIn(year, month)));
    }

    public long dayNumber(CfCalendar calendar) {
        return calendar.number(year, Math.max(1, month), Math.max(1, day));
    }

    public long minutes(CfCalendar calendar) {
        return dayNumber(calendar) * DAY_MINUTES + minute;
    }

    @Override
    public String toString() {
        String date = year + (month == 0 ? "" : twoDigits("-", month)) + (day == 0 ? "" : twoDigits("-", day));
        return minute == 0 ? date : date + twoDigits(" ", minute / 60) + twoDigits(":", minute % 60);
    }

    private static String twoDigits(String before, int number) {
        return String.format(Locale.ROOT, "%s%02d", before, number);
    }
}
