package eremos.common.rain;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecordedYearTest {
    @Test
    void aGaugesTotalIsTheSumOfItsSteps() {
        RecordedYear year = new RecordedYear(new int[] {181, 184}, new double[][] {{1, 2}, {30, 12.5}});
        assertThat(year.total(1)).isEqualTo(42.5);
    }
}
