package eremos.window;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.lesson.Lesson;
import eremos.lesson.LessonReader;
import eremos.playback.Futures;
import eremos.playback.Script;
import eremos.scenario.BuiltIns;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SavesTest {
    @Test
    void whatHasBeenSavedOverIsUnsavedAgain() {
        Lesson lesson = LessonReader.read(BuiltIns.SCENARIOS.source("klausmeier-hysteresis"));
        Script first = lesson.origin().script().lasting(7);
        Script second = first.lasting(8);
        Saves saves = new Saves(lesson);
        saves.wrote(first, Path.of("class.yaml"));
        assertThat(saves.hold(Futures.of(first))).isTrue();
        saves.wrote(second, Path.of("class.yaml"));
        assertThat(saves.hold(Futures.of(second))).isTrue();
        assertThat(saves.hold(Futures.of(first))).isFalse();
    }
}
