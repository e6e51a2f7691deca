package eremos.classroom.playback;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.common.input.Location;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionsTest {
    private static final List<AdjustableSetting> SLIDERS =
            List.of(new AdjustableSetting(AdjustableSetting.BORDER, "Open border", "%", "", 0, 100, 100, 1));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from: 5, years: 3, rain_factor: 0.6                    | 40% less rain, for 3 years
            from: 5, to: 5, rain_factor: 1.5                       | 50% more rain, for 1 year
            to: 1, settlers_km2: 2                                 | 2 settlers per km² a year, for 2 years
            at: 5, sow_t_km2: 40, region: {cells: [[0, 0], [0, 1]]} | 40 t/km² planted in 2 cells
            at: 5, clear: 0.5, region: north                       | 50% cleared in north
            from: 5, fence: true, region: {rows: [0, 0]}           | A fence in part of the land
            from: 5, aid_t_per_person: 0.25                        | Aid of 0.25 t a person
            at: 5, set: {people.border_openness: 0.2, seed: 3}     | Open border set to 20%; seed set to 3
            """)
    void anEventIsPutIntoWords(String keys, String words) {
        Value list = new Value(YamlParser.parse("[{" + keys + "}]", Location.argument("the test")), "events");
        assertThat(Descriptions.event(WrittenEvent.listOf(list).get(0), SLIDERS, 0))
                .isEqualTo(words);
    }
}
