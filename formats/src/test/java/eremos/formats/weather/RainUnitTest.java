package eremos.formats.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RainUnitTest {
    /** What one unit brings in the 29 days of February 1984. */
    @ParameterizedTest
    @CsvSource({
        "mm, 1",
        "tenths, 0.1",
        "cm, 10",
        "0.01in, 0.254",
        "mm x 100, 0.01",
        "m/day, 29000",
        "mm/24h, 29",
        "mm h-1, 696",
        "kg m-2 s-1, 2505600",
        "mm/month, 1",
        "mm per year, 0.07923497268"
    })
    void aUnitIsConvertedToMillimetres(String text, double mm) {
        assertThat(RainUnit.parse(text).orElseThrow().mmIn(29, new TimeStamp(1984, 2, 0, 0), CfCalendar.GREGORIAN))
                .isCloseTo(mm, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mm/week", "mm/3h", "5 mm", "furlongs"})
    void aUnitWithAPartThatWouldBeLostIsRefused(String text) {
        assertThat(RainUnit.parse(text)).isEmpty();
    }

    @Test
    void aThresholdInALabelIsNotItsUnit() {
        assertThat(RainUnit.within("Days over 1 mm; totals in inches")).contains(RainUnit.INCHES);
        assertThat(RainUnit.within("Rain in Bara")).isEmpty();
    }
}
