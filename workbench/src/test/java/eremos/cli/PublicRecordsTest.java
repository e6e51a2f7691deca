package eremos.cli;

import static eremos.cli.MadeUpGauge.assertRefused;
import static eremos.cli.MadeUpGauge.year;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Providers' own files, which are not part of the project, against values that other tools read from them. */
class PublicRecordsTest {
    @TempDir
    Path folder;

    private static String find(String kind, String start) throws IOException {
        Path place = CliFixture.publicSamples(kind);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(place, start + "*")) {
            return files.iterator().next().toString();
        }
    }

    private CliFixture.Result read(String kind, String start, String option) throws IOException {
        CliFixture cli = new CliFixture(folder);
        return option == null ? cli.type("rain", find(kind, start)) : cli.type("rain", find(kind, start), option);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rain | sudan | | 1984 | 129.94 | mean of 255.58
            rain | BEER | | 1984 | 179.9 | 94 complete years, with a mean of 194.66
            rain | Eilat | | 1984 | 7.0 | 66 complete years, with a mean of 26.9
            rain | POWER | | 2021 | 40.37 | 5 complete years
            rain | sadore | | 1994 | 793.8 | DCDS
            rain | samaru | --missing=8888 | 1983 | 608.2 | 8888
            rain | average | --where=Entity=Niger | 1984 | 44.46 | annual
            netcdf | pr_Amon | --at=-89.7,0.4 | 2005 | 72.60 | 360 days
            netcdf | pr_day | --at=40.35,5.6 | 2023 | 562.26 | below zero
            netcdf | bcsd | --at=33.06,-84.94 | 1999 | 1065.06 | per month
            """)
    void rainIsRead(String kind, String start, String option, int year, double mm, String note) throws IOException {
        CliFixture.Result reply = read(kind, start, option);
        assertThat(year(reply, year)[0]).isCloseTo(mm, within(0.005));
        assertThat(reply.err()).contains(note);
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
        String setting = "climate.co2_ppm={file: " + find("co2", start) + "}";
        assertThat(new CliFixture(folder)
                        .readSmall(setting)
                        .setup()
                        .conditions()
                        .climate()
                        .inputs()
                        .get("co2")
                        .at(2100))
                .isEqualTo(ppm);
    }
}
