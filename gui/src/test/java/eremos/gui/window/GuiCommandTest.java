package eremos.gui.window;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.classroom.playback.PlaybackFixture;
import org.junit.jupiter.api.Test;

class GuiCommandTest {
    @Test
    void withNoDisplayTheWindowSaysSoAndPointsToRun() {
        PlaybackFixture.Result result = PlaybackFixture.eremos("gui", "kordofan");
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("no display", "eremos run kordofan").hasLineCount(1);
    }
}
