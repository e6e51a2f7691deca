package eremos.common.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class SavedStateTest {
    private static SavedState reread(SavedState state) {
        BinaryReader in = new BinaryReader(state.toBytes(7));
        assertThat(in.integer()).isEqualTo(7);
        return SavedState.read(in);
    }

    @Test
    void anEntryIsItsNameAndItsBigEndianValueEachAfterItsLength() {
        SavedState state = new SavedState();
        state.group("a").putNumbers("b", 1.0);
        assertThat(HexFormat.of().formatHex(state.toBytes(2)))
                .isEqualTo("00000002" + "00000003" + "612f62" + "00000008" + "3ff0000000000000");
    }

    @Test
    void entriesAreFoundByNameWhateverLiesBetweenThem() {
        SavedState state =
                new SavedState().put("text", "Kordofán").putNumbers("newer", 9).putCounts("count", -3);
        state.group("land")
                .putNumbers("lengths", List.of("a", "bcd"), String::length)
                .putCounts("ids", List.of(5L), id -> id);
        SavedState read = reread(state);
        assertThat(read.count("count")).isEqualTo(-3);
        assertThat(read.text("text")).isEqualTo("Kordofán");
        assertThat(read.numbers("land/lengths")).containsExactly(1, 3);
        assertThat(read.group("land").counts("ids")).containsExactly(5);
        assertThat(read.has("lengths")).isFalse();
    }

    @Test
    void whatDoesNotFitIsSaidInWords() {
        SavedState state = reread(new SavedState().putNumbers("map", 1, 2).put("grid", "2 cells"));
        assertThatThrownBy(() -> state.number("other")).hasMessage("it holds nothing for other");
        assertThatThrownBy(() -> state.fill("map", new double[3]))
                .hasMessage("it has 2 values where the scenario needs 3");
        assertThatThrownBy(() -> state.expect("grid", "3 cells"))
                .hasMessage("it has 2 cells, but the scenario has 3 cells");
        assertThatThrownBy(() -> SavedState.read(new BinaryReader(new byte[] {0, 0, 0, 9, 1})))
                .hasMessage("it ends too soon");
    }
}
