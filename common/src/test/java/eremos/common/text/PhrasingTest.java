package eremos.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhrasingTest {
    @Test
    void theStartOfAMonthIsNamed() {
        assertThat(Phrasing.instant(1984 + 7 / 12.0)).isEqualTo("August 1984");
        assertThat(Phrasing.instant(-0.25)).isEqualTo("October of year -1");
        assertThat(Phrasing.instant(1984.1)).isEqualTo("1984.1");
    }

    @Test
    void amountsKeepAboutThreeDigits() {
        assertThat(Phrasing.amount(1234.5)).isEqualTo("1,235");
        assertThat(Phrasing.amount(12.345)).isEqualTo("12.3");
        assertThat(Phrasing.percent(0.456)).isEqualTo("46%");
        assertThat(Phrasing.percent(0.00456)).isEqualTo("0.46%");
        assertThat(Phrasing.length(999)).isEqualTo("999 m");
        assertThat(Phrasing.length(2500)).isEqualTo("2.5 km");
    }

    @Test
    void onlyOneIsSingular() {
        assertThat(Phrasing.count(1, "year", "years")).isEqualTo("1 year");
        assertThat(Phrasing.count(1.5, "year", "years")).isEqualTo("1.5 years");
    }

    @ParameterizedTest
    @CsvSource({"1985, 1950, 1984", "1984.5, 1950, 1984", "1950, 1950, 1950", "13, 0, year 12"})
    void aStateAtNewYearBelongsToTheYearBefore(double time, int start, String expected) {
        assertThat(Phrasing.yearEnding(time, start)).isEqualTo(expected);
    }

    @Test
    void unitsHaveSuperscriptsExceptInATerminal() {
        assertThat(Phrasing.unit("1/km2")).isEqualTo("per km²");
        assertThat(Phrasing.plain("2 × CO₂ per km²")).isEqualTo("2 x CO2 per km2");
    }

    @Test
    void onlyTheFirstLetterIsCapitalised() {
        assertThat(Phrasing.capitalised("rain in mm")).isEqualTo("Rain in mm");
        assertThat(Phrasing.capitalised("")).isEmpty();
    }
}
