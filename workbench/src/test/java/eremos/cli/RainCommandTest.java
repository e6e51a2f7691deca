package eremos.cli;

import static eremos.cli.InputTexts.assertRefused;
import static eremos.cli.InputTexts.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command's options and output, and a scenario's use of a grid. The formats module tests the reading itself. */
class RainCommandTest {
    @TempDir
    Path folder;

    private CliFixture cli;

    @BeforeEach
    void setUp() {
        cli = new CliFixture(folder);
    }

    private CliFixture.Result rain(String lines, String options) throws IOException {
        Stream<String> words = Stream.of(options.split(" ")).filter(word -> !word.isEmpty());
        return cli.type(Stream.concat(Stream.of("rain", cli.write("rain.csv", lines.replace('~', '\n'))), words)
                .toArray(String[]::new));
    }

    @Test
    void yearsGoToTheOutputAndNotesToTheErrorStream() throws IOException {
        CliFixture.Result reply = rain("year,rain~1983,210~1984,4444~1985,NA~1986,305", "");
        assertThat(reply.exit()).isZero();
        assertThat(reply.out().lines())
                .containsExactly("year,rain_mm,coverage", "1983,210,1", "1984,4444,1", "1985,0,0", "1986,305,1");
        assertThat(reply.err())
                .contains(
                        "Step: annual",
                        "3 complete years, with a mean of 1653.00 mm; gaps in 1985",
                        "warning: 1984 has 4444 mm");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        year,rain~1983,210~1984,-999             | --missing -999     | 1984,0,0
        year,rain~1983,210~1984,8888             | --trace 8888       | 1984,0,1
        year,rain anomaly~1983,5~1984,-120       | --baseline-mm 250  | 1984,130,1
        year,rain~1983,2100~1984,1200            | --unit tenths      | 1984,120,1
        year,Bara,Nahud~1983,1,2~1984,130,140    | --column Nahud     | 1984,140,1
        place,year,rain~A,1984,100~B,1984,200    | --where Place=b    | 1984,200,1
        date,rain~01/01/1984,30~01/02/1984,40    | --dates day-first  | 1984,70,0.163934
        """)
    void eachOptionReachesTheReader(String lines, String options, String row) throws IOException {
        assertThat(rain(lines, options).out().lines()).contains(row);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --unit mm/week | the choices are
        --dates dayfirst | Did you mean 'day-first'?
        --where Entity | as in Entity=Sudan
        --at 95,10 | give a latitude and a longitude
        --at 13,30 | is for NetCDF
        --baseline-mm lots | give numbers of mm
        --sheet Data | has no sheets
        """)
    void aWrongOptionIsRefusedWithItsCure(String options, String cure) throws IOException {
        assertRefused(rain("year,rain~1983,210~1984,120", options), cure);
    }

    /** Two rows of three cells of a degree. From the north-west they get 1 to 6 mm in each month of 1999. */
    private String grid(boolean northFirst) throws Exception {
        String file = folder.resolve("rain.nc").toString();
        String cdl = """
        netcdf rain {
        dimensions: time = UNLIMITED; lat = 2; lon = 3;
        variables:
          int time(time); time:units = "months since 1999-01-15";
          float lat(lat); float lon(lon); short pr(time, lat, lon); pr:units = "mm/month";
        data: time = 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11; lat = %s; lon = 350.5, 351.5, 352.5; pr = %s;
        }
        """.formatted(
                        northFirst ? "14.5, 13.5" : "13.5, 14.5",
                        join(72, i -> (i == 0 ? "" : ", ") + ((northFirst ? i : i + 3) % 6 + 1)));
        CliFixture.program("ncgen", "-k", "nc4", "-o", file, cli.write("rain.cdl", cdl));
        return file;
    }

    @Test
    void aPlaceIsChosenFromAGrid() throws Exception {
        assertThat(cli.type("rain", grid(true), "--at", "13.2,-7.4").out().lines())
                .contains("1999,72,1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGridLandsWithNorthAtTheTop(boolean northFirst) throws Exception {
        String rain = "climate.rain={kind: record, file: " + grid(northFirst) + "}";
        String time = "time={start: 1999, years: 1}";
        assertThat(map(rain, time)).containsExactly(12, 24, 36, 48, 60, 72);
        String land =
                cli.write("land.asc", "ncols 3\nnrows 2\nxllcorner -8.5\nyllcorner 13.5\ncellsize 0.5\n1 1 1\n1 1 1\n");
        String placed = "land.grid={unit: degrees, file: " + land + "}";
        assertThat(map(rain, time, placed)).containsExactly(24, 36, 36, 60, 72, 72);
        assertThat(map(rain, time, placed, "climate.rain.mean_mm=100")).containsOnly(new double[] {100}, within(1e-9));
        assertThat(map(rain, time, "climate.rain.at=[14.4, -9.5]")).containsExactly(12);
        assertRefused(cli.attempt(cli.write("s.yaml", CliFixture.SMALL), rain, time, "land.grid.rows=5"), "at: [");
    }

    private double[] map(String... settings) throws Exception {
        return cli.readSmall(settings)
                .setup()
                .conditions()
                .climate()
                .rain()
                .year(1, 1999)
                .totals();
    }

    @ParameterizedTest
    @CsvSource({"RCP26, 420.89546", "RCP85, 935.87437"})
    void aScenarioReadsPublishedCo2(String start, double ppm) throws IOException {
        String setting =
                "climate.co2_ppm={file: " + CliFixture.publicSamples("co2").resolve(start + "_MIDYR_CONC.DAT") + "}";
        assertThat(cli.readSmall(setting)
                        .setup()
                        .conditions()
                        .climate()
                        .inputs()
                        .get("co2")
                        .at(2100))
                .isEqualTo(ppm);
    }
}
