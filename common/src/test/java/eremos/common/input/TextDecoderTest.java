package eremos.common.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
    /** The bytes are those of the encodings' own tables. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "61c3a9",
                "efbbbf61c3a9",
                "fffe6100e900",
                "6100e900",
                "feff006100e9",
                "006100e9",
                "61e9",
                "61e91a"
            })
    void recognisesTheEncodingAndDropsItsMarks(String hex) {
        assertThat(TextDecoder.of(HexFormat.of().parseHex(hex), "test")).isEqualTo("aé");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "nº",
                "t (°C)",
                "År;Nedbør",
                "PRECIPITAÇÃO TOTAL, HORÁRIO",
                "1\u00a0234",
                "l/m² – août",
                "Tillabéri, Maïné"
            })
    void aFewWesternLettersAreNotTakenForAnotherCodePage(String text) {
        for (String charset : new String[] {"UTF-8", "windows-1252"}) {
            for (String whole : new String[] {text, text + "\n2003,1\n".repeat(2000), "2003,1\n".repeat(2000) + text}) {
                assertThat(TextDecoder.of(whole.getBytes(Charset.forName(charset)), "test"))
                        .isEqualTo(whole);
            }
        }
    }

    @Test
    void everyLineEndsInALineFeed() {
        assertThat(TextDecoder.of("a\r\nb\rc\n".getBytes(StandardCharsets.UTF_8), "test"))
                .isEqualTo("a\nb\nc\n");
    }

    @Test
    void refusesABinaryFile() {
        assertThatThrownBy(() -> TextDecoder.of(new byte[] {'P', 'K', 3, 4, 0}, "rain.xlsx"))
                .hasMessageStartingWith("rain.xlsx: is not a text file");
    }
}
