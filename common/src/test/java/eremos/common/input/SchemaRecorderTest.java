package eremos.common.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SchemaRecorderTest {
    private static final Location PLACE = Location.argument("sample");

    private final SchemaRecorder recorder = new SchemaRecorder();

    private void sample(String yaml, Consumer<Value> reader) {
        recorder.record(PLACE.source(), () -> reader.accept(new Value(YamlParser.parse(yaml, PLACE), "")));
    }

    @Test
    void theSchemaSaysWhatTheReaderAskedFor() {
        sample("{kind: a, years: [1], flags: {x: true}}", root -> {
            Section keys = root.section("share", "kind", "years", "flags");
            keys.get("share", 0.5).number(Range.SHARE);
            keys.require("kind").choice(List.of("a", "b"));
            keys.require("years").list().get(0).whole(1, 9);
            keys.require("flags").names().require("x").flag();
        });
        Map<String, Object> properties = Map.of(
                "share",
                Map.of("type", "number", "minimum", 0, "maximum", 1, "description", "Default: 0.5"),
                "kind",
                Map.of("enum", List.of("a", "b")),
                "years",
                Map.of("type", "array", "items", Map.of("type", "integer")),
                "flags",
                Map.of("type", "object", "additionalProperties", Map.of("type", "boolean")));
        assertThat(recorder.schema())
                .isEqualTo(Map.of("type", "object", "properties", properties, "additionalProperties", false));
    }

    @Test
    void boundsThatDifferBetweenSamplesAreLeftOut() {
        sample("1", value -> value.number(Range.POSITIVE));
        assertThat(recorder.schema()).isEqualTo(Map.of("type", "number", "exclusiveMinimum", 0));
        sample("1", value -> value.number(Range.ANY));
        assertThat(recorder.schema()).isEqualTo(Map.of("type", "number"));
    }

    @Test
    void aValueWhoseTypeWasTestedMayHaveAnyType() {
        sample("a", value -> {
            value.isList();
            value.choice(List.of("a", "b"));
        });
        assertThat(recorder.schema()).isEqualTo(Map.of("examples", List.of("a", "b")));
    }

    @Test
    void otherFilesAreNotRecorded() {
        recorder.record(
                InputFile.builtIn("other"), () -> new Value(YamlParser.parse("1", PLACE), "").number(Range.ANY));
        assertThat(recorder.schema()).isEmpty();
    }
}
