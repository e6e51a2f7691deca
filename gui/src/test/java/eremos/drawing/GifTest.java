package eremos.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.playback.Futures;
import eremos.playback.Origin;
import eremos.playback.Script;
import eremos.playback.Stage;
import eremos.playback.View;
import eremos.playback.Wish;
import eremos.scenario.BuiltIns;
import java.util.List;
import org.junit.jupiter.api.Test;

class GifTest {
    @Test
    void anAnimationGoesFromTheStartToTheYearShownInAtMost150Frames() {
        Script script = new Origin(BuiltIns.SCENARIOS.source("lucdm-no-erosion"), List.of())
                .script()
                .lasting(300);
        int start = script.origin().start();
        try (Stage stage = new Stage(1)) {
            for (int years : new int[] {1, 149, 150, 298, 299, 300}) {
                assertThat(Gif.years(stage.reach(new Wish(Futures.of(script), start + years, null))))
                        .extracting(View::year)
                        .hasSizeBetween(Math.min(years + 1, 75), 150)
                        .startsWith(start)
                        .endsWith(start + years);
            }
        }
    }
}
