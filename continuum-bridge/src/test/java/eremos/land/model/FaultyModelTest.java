package eremos.land.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.common.input.InputException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultyModelTest {
    @TempDir
    private Path folder;

    /** The terms are on line 4, and the rate on line 8. */
    private Model read(String terms, String rate) {
        return Models.written(folder, """
                name: faulty
                parameters: {growth: 1, decay: 0.1}
                tables: {shade: [[0, 1], [1, 0]]}
                terms: {%s}
                fields:
                  plants:
                    initial: 1
                    rate: %s
                biomass: {field: plants, t_km2: 1}
                """.formatted(terms, rate));
    }

    private void assertRefused(String terms, String rate, String... words) {
        assertThatThrownBy(() -> read(terms, rate))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("model.yaml")
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            growth * plant - decay | 10 | Did you mean 'plants'?
            Rain - plants | 1 | Did you mean 'rain'?
            2 * shades(plants) | 5 | Did you mean 'shade'?
            1 - exq(plants) | 5 | Did you mean 'exp'?
            growth * (1 - plants | 10 | never closed
            growth * (1 - plants)) | 22 | closes nothing
            growth plants | 8 | Products need a *
            0,5 * plants | 2 | decimals a point
            plants ** 2 | 8 | with ^
            plants - | 9 | found the end
            1.2.3 * plants | 1 | not a finite number
            min(plants) | 1 | two or more
            1 + shade | 5 | needs an argument
            """)
    void aFaultInAnEquationIsNamedWithItsPlace(String rate, int position, String cure) {
        assertRefused("", rate, "line 8", "fields.plants.rate", "position " + position + ":", cure);
    }

    @Test
    void aCircleOfTermsIsSpelledOut() {
        assertRefused("a: b + 1, b: 2 * c, c: a", "a", "line 4", "a -> b -> c -> a");
        assertRefused("unused: unused", "0", "unused -> unused");
    }

    @Test
    void nestingIsLimited() {
        assertThat(read("", "(".repeat(63) + "plants" + ")".repeat(63))
                        .fields()
                        .get(0)
                        .rate()
                        .symbols())
                .containsExactly("plants");
        assertRefused("", "(".repeat(64) + "plants" + ")".repeat(64), "position 65", "more than 64 deep");
        assertRefused("", "plants" + "+plants".repeat(1000), "over 4000 characters");
        assertRefused("", "plants" + "+plants".repeat(500), "200 levels");
    }

    private static String chain(int length, String link) {
        return IntStream.range(0, length)
                .mapToObj(i -> "t" + i + ": " + link.replace("next", i + 1 == length ? "plants" : "t" + (i + 1)))
                .collect(Collectors.joining(", "));
    }

    @Test
    void termsCannotMultiplyWithoutBound() {
        assertRefused(chain(60, "next * next"), "t0", "more than 2000 parts");
        assertRefused(chain(3000, "next"), "t0", "more than 64 terms deep");
    }

    @Test
    void aNameHasOneMeaning() {
        assertRefused("decay: 2", "decay", "terms.decay", "Rename it");
        assertRefused("rain: 2", "rain", "terms.rain", "Rename it");
    }
}
