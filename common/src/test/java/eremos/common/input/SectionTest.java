package eremos.common.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SectionTest {
    private static Value parse(String yaml) {
        return new Value(YamlParser.parse(yaml, Location.argument("--set")), "");
    }

    @Test
    void aDocumentIsUnderstoodWithItsDefaultsAndItsUnreadParts() {
        Value root = parse("{Wet: yes, seed: 9007199254740993, day: MONDAY, rest: {a: [1, x]}}");
        Section keys = root.section("wet", "seed", "day", "title", "rows", "rest");
        assertThat(keys.require("wet").flag()).isTrue();
        assertThat(keys.require("day").choice(DayOfWeek.class)).isEqualTo(DayOfWeek.MONDAY);
        keys.require("seed").wholeLong();
        keys.text("title", "none");
        keys.get("rows", "[2]").list().get(0).whole(1, 5);
        assertThat(root.understood())
                .isEqualTo(Map.of(
                        "wet",
                        true,
                        "seed",
                        9007199254740993L,
                        "day",
                        "monday",
                        "title",
                        "none",
                        "rows",
                        List.of(2.0),
                        "rest",
                        Map.of("a", List.of(1.0, "x"))));
    }

    @Test
    void peekingFindsAKeyInAnyLetterCase() {
        assertThat(parse("{Kind: storms}").peek("kind").map(Value::text)).contains("storms");
    }

    @Test
    void eachRefusalNamesTheKeyAndTheFault() {
        Section keys = parse("{a: 1.5, b: [1]}").section("a", "b", "c");
        Value a = keys.require("a");
        assertThatThrownBy(() -> keys.require("c")).hasMessage("--set: the file needs the key 'c'. Add it.");
        assertThatThrownBy(() -> keys.forbid("does nothing here.", "c", "b")).hasMessage("--set: b does nothing here.");
        assertThatThrownBy(() -> a.whole(0, 9)).hasMessageContaining("a must be a whole number, but is '1.5'");
        assertThatThrownBy(a::wholeLong).hasMessageContaining("a must be a whole number of up to 18 digits");
        assertThatThrownBy(a::flag).hasMessageContaining("a must be true or false");
        assertThatThrownBy(a::names).hasMessageContaining("a must be a set of keys");
        assertThatThrownBy(a::file).hasMessageContaining("a names the file 1.5, which does not exist");
        assertThatThrownBy(() -> a.choice(List.of("1.6", "none"))).hasMessageContaining("Did you mean '1.6'?");
        assertThatThrownBy(() -> keys.require("b").text())
                .hasMessageContaining("b must be a single value, but is a list");
        assertThatThrownBy(() -> parse("{g: 1}").names(List.of("G"))).hasMessageContaining("Did you mean 'G'?");
    }
}
