package eremos.formats.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a slash ends a line. */
class ClimateRecordTest {
    @TempDir
    Path folder;

    private Map<Integer, Double> means(ClimateVariable quantity, String lines, String unit) throws IOException {
        Path file = Files.writeString(folder.resolve("climate.csv"), lines.replace('/', '\n'));
        return WeatherFiles.series(InputFile.file(file), quantity, ReadOptions.NONE, unit)
                .means();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        TEMPERATURE | year,tmax,tmean/1983,35,24/1984,36,25     | ''   | 25
        TEMPERATURE | year,tas/1983,297.15/1984,298.15          | ''   | 25
        TEMPERATURE | year,temp (°F)/1983,75/1984,77            | ''   | 25
        TEMPERATURE | year,TG (in 0.1 C)/1983,240/1984,250      | ''   | 25
        TEMPERATURE | year,temp/1983,240/1984,250               | 0.1C | 25
        CO2         | year,mean,unc/1983,343,0.1/1984,344.5,0.1 | ''   | 344.5
        CO2         | year,co2 (mol)/1983,3e-4/1984,4e-4        | ''   | 400
        """)
    void valuesBecomeCelsiusOrPpm(ClimateVariable quantity, String lines, String unit, double value)
            throws IOException {
        assertThat(means(quantity, lines, unit).get(1984)).isCloseTo(value, within(1e-9));
    }

    @Test
    void monthsAreWeightedByTheirLengthsAndAnIncompleteYearIsLeftOut() throws IOException {
        String months =
                SampleGauge.join(14, i -> "/" + YearMonth.of(1983, 1).plusMonths(i) + (i == 1 ? ",36.5" : ",0"));
        Map<Integer, Double> means = means(ClimateVariable.TEMPERATURE, "date,temp" + months, "");
        assertThat(means).containsOnlyKeys(1983);
        assertThat(means.get(1983)).isCloseTo(2.8, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        year,temp/1983,24/1984,-99                                | line 3: -99 C cannot be mean temperature
        year,temp anomaly/1983,0.2/1984,-0.1                      | anomalies
        date,temp/1983-01,20/1983-02,21                           | no year with a value for each of its months
        STATION,DATE,TAVG/SU000062771,1983,75/SU000062771,1984,77 | Fahrenheit
        """)
    void aDoubtfulTemperatureIsRefused(String lines, String words) {
        assertThatThrownBy(() -> means(ClimateVariable.TEMPERATURE, lines, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
