package eremos.study.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunSetup;
import eremos.common.input.InputFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedRainTest extends SmallScenario {
    private static final String RECORD = "time={}; climate.rain={kind: record, file: '@rain.csv'}";
    private static final String GAP = RECORD + "; climate.rain.file='@gap.csv'";

    @BeforeEach
    void writeRecords() {
        write("rain.csv", "year,rain_mm\n2001,100\n2002,200\n2003,300\n2004,400\n");
        write("gap.csv", "year,rain_mm\n2001,100\n2002,NA\n2003,300\n2004,500\n");
        write("two.csv", "site,year,rain\na,2001,10\na,2002,20\nb,2001,30\nb,2002,40\n");
    }

    @Test
    void aRunTakesTheRecordsYears() {
        assertThat(setup(RECORD).clock()).isEqualTo(new Clock(2001, 4, 0, 2, 1));
        assertThat(rainByYear(setup(RECORD, "time.start=2003"))).containsExactly(300, 400);
    }

    @Test
    void aMeanRescalesTheRecordInEachCell() {
        RunSetup setup = setup(RECORD, "climate.rain.mean_mm={north: 125, south: 500}");
        assertThat(rain(setup, 2004)).containsExactly(new double[] {200, 200, 200, 800, 800, 800}, within(1e-9));
    }

    @Test
    void gapsAreDryOrAverageOrSkipped() {
        assertThat(rainByYear(setup(GAP, "climate.rain.gaps=zero"))).containsExactly(100, 0, 300, 500);
        assertThat(rainByYear(setup(GAP, "climate.rain.gaps=climatology")))
                .containsExactly(new double[] {100, 300, 300, 500}, within(1e-9));
        Scenario skipping = read(GAP, "climate.rain.gaps=skip");
        assertThat(rainByYear(skipping.setup())).containsExactly(100, 300, 500);
        assertThat(skipping.warningMessages()).anyMatch(warning -> warning.contains("2003 has the rain of 2004"));
    }

    @Test
    void aGapOutsideTheRunNeedsNoPolicy() {
        assertThat(rainByYear(setup(GAP, "time.start=2003"))).containsExactly(300, 500);
    }

    @Test
    void resamplingDrawsOnlyTheRecordsYearsForAnyLengthOfRun() {
        assertThat(rainByYear(setup(RECORD, "climate.rain.resample.block_years=1; time.years=200")))
                .hasSize(200)
                .containsOnly(100, 200, 300, 400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{site: b}", "site=b"})
    void rowsAreSelectedAndTheirUnitIsConverted(String where) {
        RunSetup setup =
                setup(RECORD, "climate.rain.file='@two.csv'; climate.rain.unit=cm; climate.rain.where=" + where);
        assertThat(rainByYear(setup)).containsExactly(300, 400);
    }

    @Test
    void swappingInARecordKeepsTheScenariosMeanAndTakesTheRecordsYears() {
        InputFile file = read().file();
        RunSetup setup = ScenarioReader.read(
                        file,
                        ScenarioReader.withRecord(
                                file, folder.resolve("rain.csv").toString()))
                .setup();
        assertThat(setup.clock().start()).isEqualTo(2001);
        assertThat(rainByYear(setup)).containsExactly(new double[] {200, 400, 600, 800}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            time.years=5 | covers 2001 to 2004 | resample: {block_years: 5}
            climate.rain.file='@gap.csv' | has gaps in 2002 | gaps: climatology
            climate.rain.file='@gap.csv'; climate.rain.gaps=skip; time.years=4 | 3 complete years | time.years
            climate.rain.resample.block_years=5 | climate.rain.resample.block_years | from 1 to 4
            climate.rain.unit=buckets | climate.rain.unit | The choices are
            climate.rain.where=b | climate.rain.where | {Entity: Sudan}
            climate.rain.at=[95, 0] | climate.rain.at[0] | from -90 to 90
            """)
    void aFaultIsRefusedWithItsPlaceAndItsCure(String changes, String place, String cure) {
        assertRefused(RECORD + "; " + changes, place, cure);
    }
}
