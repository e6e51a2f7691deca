package eremos.gui.window;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.classroom.lesson.Lesson;
import eremos.classroom.lesson.LessonReader;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.FutureScript;
import eremos.study.scenario.BuiltIns;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SavedScriptsTest {
    @Test
    void whatHasBeenSavedOverIsUnsavedAgain() {
        Lesson lesson = LessonReader.read(BuiltIns.SCENARIOS.source("klausmeier-hysteresis"));
        FutureScript first = lesson.origin().script().lasting(7);
        FutureScript second = first.lasting(8);
        SavedScripts saves = new SavedScripts(lesson);
        saves.wrote(first, Path.of("class.yaml"));
        assertThat(saves.hold(FuturePair.of(first))).isTrue();
        saves.wrote(second, Path.of("class.yaml"));
        assertThat(saves.hold(FuturePair.of(second))).isTrue();
        assertThat(saves.hold(FuturePair.of(first))).isFalse();
    }
}
