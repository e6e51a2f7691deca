package eremos.formats.weather;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;

@Tag("slow")
class MangledRainTest {
    private static final List<String> SAMPLES = RainLayoutsTest.samples().values().stream()
            .map(text -> text.lines().limit(16).collect(Collectors.joining("\n")))
            .toList();

    private static final List<String> SCRAPS = List.of(
            "",
            "",
            "\n",
            "\n",
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "#",
            "-",
            ".",
            "/",
            ":",
            "0",
            "9",
            "99999999999",
            "1e300",
            "-999",
            "NA",
            "year",
            "date",
            "Jan",
            "rain",
            "(in)",
            "2999",
            "13",
            "00",
            "é",
            "٣",
            "\n--- ---\n",
            "T");

    /** Each number picks a place, how much to cut there, and what to put in. */
    @Property(tries = 700, seed = "1984")
    void aTableIsReadAsRainOrRefusedByName(
            @ForAll @IntRange(max = 9999) int sample,
            @ForAll @Size(min = 1, max = 6) List<@IntRange(max = Integer.MAX_VALUE - 1) Integer> edits)
            throws IOException {
        StringBuilder text = new StringBuilder(SAMPLES.get(sample % SAMPLES.size()));
        for (int edit : edits) {
            int at = edit % (text.length() + 1);
            int cut = List.of(0, 0, 1, 1, 3, 12, 400).get(edit / 7 % 7);
            text.replace(at, at + cut, SCRAPS.get(edit / 53 % SCRAPS.size()));
        }
        Path file = Files.writeString(Files.createTempFile("rain", ".csv"), text);
        try {
            RainRecord record = WeatherFiles.rain(InputFile.file(file), ReadOptions.NONE, () -> GridFootprint.NONE);
            assertThat(record.years().keySet())
                    .isNotEmpty()
                    .allMatch(year -> Double.isFinite(record.total(year)) && record.total(year) >= 0)
                    .allMatch(year -> record.coverage(year) >= 0 && record.coverage(year) <= 1);
            Statistics.collect("read");
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith(file.toString());
            Statistics.collect("refused");
        } finally {
            Files.delete(file);
        }
        Statistics.coverage(outcomes -> {
            outcomes.check("read").count(count -> count > 20);
            outcomes.check("refused").count(count -> count > 20);
        });
    }
}
