package eremos.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
    private static final TextTable TABLE =
            new TextTable(List.of("key", "about"), List.of(List.of("r", "rate of plant growth"), List.of("depth", "")));

    @Test
    void columnsAreAlignedWithNoTrailingSpaces() {
        assertThat(TABLE.plain()).isEqualTo("key    about\nr      rate of plant growth\ndepth");
    }

    @Test
    void aLongCellContinuesIndented() {
        assertThat(TABLE.wrapped(13)).isEqualTo("key    about\nr      rate of plant\n         growth\ndepth");
    }

    @Test
    void markdownHasARuleUnderItsHeading() {
        assertThat(TABLE.markdown())
                .isEqualTo("| key | about |\n| --- | --- |\n| r | rate of plant growth |\n| depth |  |\n");
    }
}
