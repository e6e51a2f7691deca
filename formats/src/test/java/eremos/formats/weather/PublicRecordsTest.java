package eremos.formats.weather;

import static eremos.formats.weather.SampleGauge.assertRefused;
import static eremos.formats.weather.SampleGauge.year;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import eremos.common.input.InputFile;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Providers' own files, which are not part of the project, against values that other tools read from them. */
class PublicRecordsTest {
    private static String find(String kind, String start) throws IOException {
        String samples = System.getProperty("eremos.samples", "");
        assumeTrue(!samples.isEmpty(), "no -Deremos.samples was given");
        Path place = Path.of(samples, kind);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(place, start + "*")) {
            return files.iterator().next().toString();
        }
    }

    private RainReading read(String kind, String start, String option) throws IOException {
        return RainReading.of(find(kind, start), option == null ? new String[0] : option.split("=", 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rain | sudan | | 1984 | 129.94 | annual
            rain | BEER | | 1984 | 179.9 | monthly
            rain | Eilat | | 1984 | 7.0 | daily
            rain | POWER | | 2021 | 40.37 | daily
            rain | sadore | | 1994 | 793.8 | DCDS
            rain | samaru | --missing=8888 | 1983 | 608.2 | 8888
            rain | average | --where=Entity=Niger | 1984 | 44.46 | annual
            netcdf | pr_Amon | --at=-89.7,0.4 | 2005 | 72.60 | 360 days
            netcdf | pr_day | --at=40.35,5.6 | 2023 | 562.26 | below zero
            netcdf | bcsd | --at=33.06,-84.94 | 1999 | 1065.06 | per month
            """)
    void rainIsRead(String kind, String start, String option, int year, double mm, String note) throws IOException {
        RainReading reading = read(kind, start, option);
        assertThat(year(reading, year)[0]).isCloseTo(mm, within(0.005));
        assertThat(reading.messages()).contains(note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rain | samaru | | --missing 8888
            rain | sahelrain | | anomalies
            rain | average | | --where Entity=
            netcdf | ERA5 | --at=-2,30 | must not be summed
            """)
    void doubtfulRainIsRefused(String kind, String start, String option, String words) throws IOException {
        assertRefused(read(kind, start, option), words);
    }

    @ParameterizedTest
    @CsvSource({"RCP26, 420.89546", "RCP85, 935.87437"})
    void co2IsRead(String start, double ppm) throws IOException {
        InputFile file = InputFile.file(Path.of(find("co2", start)));
        assertThat(WeatherFiles.series(file, ClimateVariable.CO2, ReadOptions.NONE, "")
                        .means()
                        .get(2100))
                .isEqualTo(ppm);
    }

    @ParameterizedTest
    @CsvSource({"sudan, , 255.58, 0.005", "BEER, 94, 194.66, 0.005", "Eilat, 66, 26.945, 0.05", "POWER, 5, , "})
    void completeYearsAreCountedAndAveraged(String start, Integer count, Double mean, Double slack) throws IOException {
        RainRecord record = read("rain", start, null).accepted();
        if (count != null) {
            assertThat(record.complete()).hasSize(count);
        }
        if (mean != null) {
            assertThat(Arrays.stream(record.complete())
                            .mapToDouble(record::total)
                            .average())
                    .hasValueCloseTo(mean, within(slack));
        }
    }
}
