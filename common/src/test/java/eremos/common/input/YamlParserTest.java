package eremos.common.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlParserTest {
    @TempDir
    Path folder;

    private YamlNode read(String text) throws IOException {
        return YamlParser.read(InputFile.file(Files.writeString(folder.resolve("a.yaml"), text)));
    }

    @Test
    void valuesKeepTheirTextAndTheirLines() throws IOException {
        Value root = new Value(read("# note\na:\u00a0010\nb:\n  - x\n  - y\n"), "");
        Section keys = root.names();
        assertThat(keys.require("a").text()).isEqualTo("010");
        assertThat(keys.require("a").place().label()).endsWith("a.yaml, line 2");
        assertThat(keys.require("b").list().get(1).place().label()).endsWith("line 5");
    }

    @ParameterizedTest
    @CsvSource({"'a: null', true", "'a: ~', true", "'a:', false"})
    void anExplicitNullDiffersFromAForgottenValue(String text, boolean explicit) throws IOException {
        assertThat(((YamlNode.Mapping) read(text)).entries().get("a"))
                .isInstanceOfSatisfying(
                        YamlNode.Empty.class,
                        empty -> assertThat(empty.explicit()).isEqualTo(explicit));
    }

    @Test
    void aFileOfCommentsIsEmpty() throws IOException {
        assertThat(read("# nothing\n")).isInstanceOf(YamlNode.Empty.class);
    }

    @Test
    void refusesEndlessNesting() {
        assertThatThrownBy(() -> read("[".repeat(40) + "]".repeat(40)))
                .hasMessageContaining("nested more than 32 deep");
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        FormatVersion.check(read("format: 1"));
        assertThatThrownBy(() -> FormatVersion.check(read("format: 2")))
                .hasMessageContainingAll("line 1", "Use a newer Eremos");
    }
}
