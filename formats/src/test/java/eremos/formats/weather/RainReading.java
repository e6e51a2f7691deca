package eremos.formats.weather;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.formats.table.TableLayout;
import eremos.formats.table.TableLayout.Across;
import eremos.formats.table.TableLayout.Dates;
import eremos.formats.time.DatedBy;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The outcome of reading a rain file: the record with its notes and warnings, or only the reason for refusing it. */
record RainReading(@Nullable RainRecord record, String messages) {
    /** The options are pairs of a flag and a value, spelt as the messages recommend them. */
    static RainReading of(String file, String... options) {
        try {
            RainRecord record =
                    WeatherFiles.rain(InputFile.file(Path.of(file)), options(options), () -> GridFootprint.NONE);
            List<String> messages = new ArrayList<>(record.remarks().notes());
            record.remarks().warnings().forEach(warning -> messages.add("warning: " + warning));
            return new RainReading(record, String.join("\n", messages));
        } catch (InputException e) {
            return new RainReading(null, e.getMessage());
        }
    }

    static ReadOptions options(String... pairs) {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            given.put(pairs[i], pairs[i + 1]);
        }
        Function<String, List<String>> list =
                flag -> given.containsKey(flag) ? List.of(given.remove(flag).split("[,=]")) : List.of();
        List<String> where = list.apply("--where");
        ReadOptions options = new ReadOptions(
                "",
                given.remove("--column"),
                where.isEmpty() ? Map.of() : Map.of(where.get(0), where.get(1)),
                given.containsKey("--unit")
                        ? RainUnit.parse(given.remove("--unit")).orElseThrow()
                        : null,
                list.apply("--missing"),
                list.apply("--trace"),
                new TableLayout(
                        take(given, "--encoding", Charset::forName),
                        take(given, "--header-row", Integer::valueOf),
                        list.apply("--time"),
                        given.remove("--time-format"),
                        take(given, "--century", Integer::valueOf),
                        Objects.requireNonNullElse(
                                take(given, "--dates", how -> Dates.valueOf(constant(how))), Dates.DETECT),
                        take(given, "--dated-by", end -> DatedBy.valueOf(constant(end))),
                        given.remove("--values"),
                        take(given, "--across", parts -> Across.valueOf(constant(parts)))),
                take(given, "--cumulative", Boolean::valueOf),
                list.apply("--baseline-mm").stream().map(Double::valueOf).toList(),
                given.remove("--sheet"),
                list.apply("--at").stream().map(Double::valueOf).toList());
        assertThat(given).as("unknown options").isEmpty();
        return options;
    }

    private static <T> @Nullable T take(Map<String, String> given, String flag, Function<String, T> read) {
        return given.containsKey(flag) ? read.apply(given.remove(flag)) : null;
    }

    private static String constant(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    RainRecord accepted() {
        assertThat(record).as(messages).isNotNull();
        return record;
    }
}
