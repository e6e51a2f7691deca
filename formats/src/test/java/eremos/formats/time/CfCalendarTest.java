package eremos.formats.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CfCalendarTest {
    @Test
    void gregorianDaysAgreeWithTheJdk() {
        LocalDate zero = LocalDate.of(0, 1, 1);
        for (long number = -1000; number < 800_000; number += 97) {
            LocalDate day = zero.plusDays(number);
            assertThat(CfCalendar.GREGORIAN.date(number, 0))
                    .isEqualTo(new TimeStamp(day.getYear(), day.getMonthValue(), day.getDayOfMonth(), 0));
        }
    }

    /** The days from 1850 to 2000 are from the Python package cftime. */
    @ParameterizedTest
    @CsvSource({
        "GREGORIAN, 54786, 28",
        "JULIAN, 54787, 29",
        "NO_LEAP, 54750, 28",
        "ALL_LEAP, 54900, 29",
        "DAYS_360, 54000, 30"
    })
    void eachCalendarCountsItsOwnDays(CfCalendar calendar, long days, int february1900) {
        assertThat(calendar.date(calendar.number(1850, 1, 1) + days, 0)).hasToString("2000-01-01");
        assertThat(new TimeStamp(1900, 2, february1900, 0).isIn(calendar)).isTrue();
        assertThat(new TimeStamp(1900, 2, february1900 + 1, 0).isIn(calendar)).isFalse();
    }

    @Test
    void theMinuteBeforeTheYearZeroIsInTheYearBefore() {
        assertThat(CfCalendar.NO_LEAP.atMinute(-1)).isEqualTo(new TimeStamp(-1, 12, 31, 1439));
    }
}
