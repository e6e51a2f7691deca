package eremos.classroom.playback;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.study.scenario.BuiltIns;
import java.util.List;
import org.junit.jupiter.api.Test;

class UndoHistoryTest {
    private static final ScenarioVariant PLAIN =
            new OpenedScenario(BuiltIns.SCENARIOS.source("klausmeier-hysteresis"), List.of()).unedited();

    private final UndoHistory history = new UndoHistory(lasting(10));

    private static ViewRequest lasting(int years) {
        return new ViewRequest(FuturePair.of(PLAIN.withYears(years)), 0);
    }

    @Test
    void refusedChangesLeaveNoTrace() {
        List.of(lasting(20), lasting(20).at(5), lasting(30), lasting(40)).forEach(history::record);
        history.revertTo(lasting(20));
        assertThat(history.request()).isEqualTo(lasting(20).at(5));
        assertThat(history.canRedo()).isFalse();
        history.undo();
        assertThat(history.request()).isEqualTo(lasting(10));
        assertThat(history.canUndo()).isFalse();
    }

    @Test
    void aRefusedUndoLosesNoStep() {
        List.of(lasting(20), lasting(30)).forEach(history::record);
        history.undo();
        history.revertTo(lasting(30));
        assertThat(history.request()).isEqualTo(lasting(30));
        history.undo();
        assertThat(history.request()).isEqualTo(lasting(20));
        history.undo();
        assertThat(history.request()).isEqualTo(lasting(10));
    }

    @Test
    void aClickOnAWhatIfThatHasEndedSelectsNothing() {
        assertThat(lasting(10).inspecting(new ViewRequest.Selection(1, false, 0)))
                .isEqualTo(lasting(10));
    }
}
