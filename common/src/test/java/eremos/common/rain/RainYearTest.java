package eremos.common.rain;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.common.grid.CellValues;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RainYearTest {
    private static RecordedYear days(int count, double mm) {
        return new RecordedYear(
                IntStream.generate(() -> 1).limit(count).toArray(),
                new double[][] {CellValues.expand(CellValues.of(mm), count)});
    }

    /** October to December have 92 days, and January to September of a leap year have 274. */
    @Test
    void aRainYearTakesItsFebruaryFromTheNextYear() {
        RecordedYear winter = days(365, 1).from(10, days(366, 1000));
        assertThat(winter.total(0)).isEqualTo(274_092);
        assertThat(winter.firstStepOf(10)).isEqualTo(274);
        assertThat(winter.months()[59]).isEqualTo(1);
        assertThat(days(360, 1).from(3, days(360, 1000)).total(0)).isEqualTo(60_300);
    }
}
