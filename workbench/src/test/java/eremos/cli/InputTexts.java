package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Helpers for writing made-up input files, and for checking that a command refuses one. */
final class InputTexts {
    private InputTexts() {}

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    static String join(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    static void assertRefused(CliFixture.Result reply, String... words) {
        assertThat(reply.err()).contains(words).doesNotContain("Exception");
        assertThat(reply.exit()).isEqualTo(2);
    }

    /** A line for each day of 1983 and 1984. */
    static String days(Function<LocalDate, String> line) {
        return join(731, i -> line.apply(LocalDate.of(1983, 1, 1).plusDays(i)) + "\n");
    }
}
