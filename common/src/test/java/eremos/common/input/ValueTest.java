package eremos.common.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueTest {
    @TempDir
    Path folder;

    private double size(String name, byte[] bytes) throws IOException {
        InputFile file = InputFile.file(Files.write(folder.resolve(name), bytes));
        return new Value(YamlParser.read(file), "")
                .section("title", "size_m")
                .get("size_m", 7)
                .number(Range.POSITIVE);
    }

    private double size(String text) throws IOException {
        return size("a.yaml", text.replace('|', '\n').getBytes(Charset.forName("UTF-8")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "size_m: 010; 10",
                "size_m: 1e3; 1000",
                "SIZE_M: '2.5'; 2.5",
                "size_m: 2,5; 2.5",
                "size_m: 0,001; 0.001",
                "size_m: null; 7",
                "size_m: ~; 7",
                "title: x; 7"
            })
    void readsNumbersAsPeopleMeanThem(String text, double expected) throws IOException {
        assertThat(size(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "title: x|size: 1; a.yaml, line 2; Did you mean 'size_m'?",
                "size_m: 1||size_m: 2; line 3; repeated",
                "size_m: 1|Size_m: 2; line 2; repeated",
                "size_m: -1; line 1; must be above 0",
                "size_m: 1,000; line 1; no separators",
                "size_m: 5 m; line 1; no unit",
                "size_m: 5d; line 1; must be a number",
                "size_m: .inf; line 1; must be a number",
                "size_m: 1e999; line 1; must be a number",
                "{size_m: 2,5}; line 1; decimals with a point",
                "{size_m:2}; line 1; space after the colon",
                "size_m:|title: x; line 1; has no value",
                "title: &a 3|size_m: *a; line 2; aliases",
                "size_m: 1|---|size_m: 2; line; second document",
                "title: x|size_m: [1|other: 2; line 3; not valid YAML"
            })
    void refusesWithThePlaceAndTheCure(String text, String place, String cure) {
        assertThatThrownBy(() -> size(text)).isInstanceOf(InputException.class).hasMessageContainingAll(place, cure);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsAnyCommonEncodingAndLineEnd(String encoding) throws IOException {
        assertThat(size("a.yaml", "title: Gabès\r\n\rsize_m: 3\r".getBytes(Charset.forName(encoding))))
                .isEqualTo(3);
    }

    @Test
    void readsJsonIndentedWithTabs() throws IOException {
        assertThat(size("a.json", "{\n\t\"size_m\": 4\n}".getBytes(Charset.forName("UTF-8"))))
                .isEqualTo(4);
    }
}
