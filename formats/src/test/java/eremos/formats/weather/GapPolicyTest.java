package eremos.formats.weather;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GapPolicyTest {
    @TempDir
    Path folder;

    /** Each month has 10 mm in 1983, 20 in 1984 and 40 in 1985, but for the gaps. */
    private RainRecord record(String... gaps) throws IOException {
        String rows = SampleGauge.join(36, i -> {
            String month = YearMonth.of(1983, 1).plusMonths(i).toString();
            return month + "," + (List.of(gaps).contains(month) ? "NA" : 10 << (i / 12)) + "\n";
        });
        return RainReading.of(Files.writeString(folder.resolve("rain.csv"), "date,rain_mm\n" + rows)
                        .toString())
                .accepted();
    }

    @Test
    void aGapIsDryOrAverageOrCostsItsYear() throws IOException {
        RainRecord record = record("1984-03");
        assertThat(record.complete()).containsExactly(1983, 1985);
        assertThat(record.withoutGaps(GapPolicy.ZERO).get(1984).amounts()[0]).startsWith(20, 20, 0, 20);
        assertThat(record.withoutGaps(GapPolicy.CLIMATOLOGY).get(1984).amounts()[0])
                .startsWith(20, 20, 25, 20);
        assertThat(record.withoutGaps(GapPolicy.SKIP)).containsOnlyKeys(1983, 1985);
        assertThat(record.amounts(1984)[2]).isNaN();
    }

    /** A year from October has 3 months of one calendar year, and 9 of the next. */
    @Test
    void aGapBelongsToItsRainYear() throws IOException {
        RainRecord dated = record("1985-03");
        RainRecord winters = dated.inYearsFrom(10);
        assertThat(winters.years()).containsOnlyKeys(1982, 1983, 1984, 1985);
        assertThat(List.of(winters.firstWhole(), winters.lastWhole())).containsExactly(1983, 1984);
        assertThat(winters.complete()).containsExactly(1983);
        assertThat(winters.total(1983)).isEqualTo(3 * 10 + 9 * 20);
        assertThat(dated.withDryGapsInYearsFrom(10).complete()).containsExactly(1983, 1984);
    }

    @Test
    void aMonthThatIsAlwaysMissingHasNoAverage() throws IOException {
        assertThat(record("1983-03", "1984-03", "1985-03").withoutGaps(GapPolicy.CLIMATOLOGY))
                .isEmpty();
    }

    @Test
    void runsOfYearsAreWrittenAsSpans() {
        assertThat(GapPolicy.spans(new int[] {1950, 1952, 1953, 1961, 1962, 1963}))
                .isEqualTo("1950, 1952, 1953, 1961 to 1963");
    }
}
