package eremos.classroom.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.OpenedScenario;
import eremos.classroom.playback.RunCache;
import eremos.classroom.playback.ScenarioVariant;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.ViewRequest;
import eremos.study.scenario.BuiltIns;
import java.util.List;
import org.junit.jupiter.api.Test;

class GifTest {
    @Test
    void anAnimationGoesFromTheStartToTheYearShownInAtMost150Frames() {
        ScenarioVariant variant = new OpenedScenario(BuiltIns.SCENARIOS.source("lucdm-no-erosion"), List.of())
                .unedited()
                .withYears(300);
        int start = variant.opened().start();
        try (RunCache cache = new RunCache(1)) {
            for (int years : new int[] {1, 149, 150, 298, 299, 300}) {
                assertThat(GifWriter.years(cache.reach(new ViewRequest(FuturePair.of(variant), start + years))))
                        .extracting(ViewData::time)
                        .hasSizeBetween(Math.min(years + 1, 75), 150)
                        .startsWith((double) start)
                        .endsWith((double) start + years);
            }
        }
    }
}
