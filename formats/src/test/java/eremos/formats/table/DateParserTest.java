package eremos.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1984-08-31                 | 1984-08-31       | false
        19840831                   | 1984-08-31       | false
        1984244                    | 1984-08-31       | false
        198408                     | 1984-08          | false
        1984M08                    | 1984-08          | false
        août 1984                  | 1984-08          | false
        31-Aug-1984                | 1984-08-31       | false
        Friday, August 31st, 1984  | 1984-08-31       | false
        1984-08-31T06:30:00Z       | 1984-08-31 06:30 | false
        1984/8/31 6:30 PM          | 1984-08-31 18:30 | false
        05.08.1984                 | 1984-08-05       | true
        """)
    void aDateIsReadInItsUsualForms(String cell, String date, boolean eitherOrder) {
        assertThat(DateParser.parse(cell).stamp()).hasToString(date);
        assertThat(DateParser.parse(cell).eitherOrder()).isEqualTo(eitherOrder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1984", "1984.08", "1984 12", "1984-13-01", "1984-02-30", "1983366", "soon enough"})
    void otherTextIsNoDate(String cell) {
        assertThat(DateParser.isDate(cell)).isFalse();
    }

    @Test
    void aTwoDigitYearIsNotGuessed() {
        assertThat(DateParser.parse("05-01-83")).isSameAs(DateParser.SHORT_YEAR);
        assertThat(DateParser.parse("Jan-83")).isSameAs(DateParser.SHORT_YEAR);
    }

    @Test
    void aSeasonIsTwoYearsInARow() {
        assertThat(DateParser.seasonStart("1999/00")).isEqualTo(1999);
        assertThat(DateParser.seasonStart("1984-1985")).isEqualTo(1984);
        assertThat(DateParser.isSeason("1984/86")).isFalse();
    }

    /** A spreadsheet's day 25569 is the start of Unix time. */
    @Test
    void aSpreadsheetsDayNumberHasATimeOfDay() {
        assertThat(DateParser.serial(25_569.75)).hasToString("1970-01-01 18:00");
    }
}
