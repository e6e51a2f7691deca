package eremos.study.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.common.input.DocumentWriter;
import eremos.common.input.InputException;
import eremos.common.input.Location;
import eremos.common.input.YamlParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioChangeTest {
    private static String changed(String document, String change) {
        return DocumentWriter.line(
                ScenarioChange.parse(change).applyTo(YamlParser.parse(document, Location.argument("test"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {time: {years: 4}} | TIME.Years=9 | {time: {years: 9}}
            {} | people.curves.death=[[0, 1]] | {people: {curves: {death: [[0, 1]]}}}
            {seed: 2} | seed=null | {seed: null}
            {parameters: {N: 1}} | parameters.n=2 | {parameters: {N: 1, n: 2}}
            {grid: dem.tif} | grid.unit=m | {grid: {file: dem.tif, unit: m}}
            {events: [{name: a, to: 5}]} | events.a.years=2 | {events: [{name: a, years: 2}]}
            {events: [{at: 1}, {at: 2}]} | events.1.at=3 | {events: [{at: 1}, {at: 3}]}
            {events: [{name: a}, {name: b}]} | events.a=null | {events: [{name: b}]}
            {} | events.dry={at: 1} | {events: [{at: 1, name: dry}]}
            {events: [{name: a}]} | events.a.set.land.erosion=true | {events: [{name: a, set: {land.erosion: true}}]}
            """)
    void aChangeReachesItsKey(String document, String change, String expected) {
        assertThat(changed(document, change)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            seed | write KEY=VALUE
            =3 | write KEY=VALUE
            seed= | KEY=null to remove
            events.drouht.at=1 | Did you mean 'drought'?
            """)
    void aMalformedChangeIsRefused(String change, String cure) {
        assertThatThrownBy(() -> changed("{events: [{name: drought}]}", change))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--set " + change, cure);
    }
}
