package eremos.common.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DocumentWriterTest {
    private static YamlNode parse(String yaml) {
        return YamlParser.parse(yaml, Location.argument("test"));
    }

    @Test
    void jsonEscapesTextAndHasNullForWhatIsNotFinite() {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("say \"a\"", List.of(2.0, 0.5, 7L, Double.NaN));
        tree.put("on", true);
        tree.put("text", "a\nb");
        assertThat(DocumentWriter.json(tree))
                .isEqualToIgnoringWhitespace(
                        "{\"say \\\"a\\\"\": [2, 0.5, 7, null], \"on\": true, \"text\": \"a\\nb\"}")
                .endsWith("}\n");
    }

    @Test
    void yamlKeepsShortValuesOnOneLineAndListsSetsOfKeysBelowEachOther() {
        String yaml = "time: {years: 10, wet: true, end: null}\nevents:\n  - {at: 1.50}\n  - {at: [2, 3]}\n";
        assertThat(DocumentWriter.yaml(parse(yaml))).isEqualTo(yaml);
    }

    @Test
    void aLongSetOfKeysBecomesABlock() {
        String word = "x".repeat(60);
        assertThat(DocumentWriter.yaml(parse("a: {b: " + word + ", c: " + word + "}")))
                .isEqualTo("a:\n  b: " + word + "\n  c: " + word + "\n");
    }

    @Test
    void textThatYamlWouldMisreadIsQuoted() {
        assertThat(DocumentWriter.line(parse("['No', 'a: b', '007', 'end ', data/rain.csv]")))
                .isEqualTo("[\"No\", \"a: b\", \"007\", \"end \", data/rain.csv]");
    }

    @Test
    void leavesCanBeReplaced() {
        assertThat(DocumentWriter.yaml(Map.of("a", List.of(1, 2)), leaf -> "n" + leaf))
                .isEqualTo("a: [n1, n2]\n");
    }
}
