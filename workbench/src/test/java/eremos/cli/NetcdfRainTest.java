package eremos.cli;

import static eremos.cli.MadeUpGauge.assertRefused;
import static eremos.cli.MadeUpGauge.join;
import static eremos.cli.MadeUpGauge.year;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are written by the NetCDF library's own ncgen. */
class NetcdfRainTest {
    @TempDir
    Path folder;

    private CliFixture cli;

    @BeforeEach
    void sitDown() {
        cli = new CliFixture(folder);
    }

    private String ncgen(String kind, String cdl) throws Exception {
        String file = folder.resolve("rain.nc").toString();
        CliFixture.program("ncgen", "-k", kind, "-o", file, cli.write("rain.cdl", "netcdf rain {\n" + cdl + "}\n"));
        return file;
    }

    private static String list(int count, IntFunction<Object> item) {
        return join(count, i -> (i == 0 ? "" : ", ") + item.apply(i));
    }

    /** A series at one place. */
    private String series(String time, String rain, int count, IntFunction<Object> times, IntFunction<Object> values)
            throws Exception {
        return ncgen(
                "classic",
                "dimensions: time = UNLIMITED;\nvariables: double time(time); " + time + "\nfloat tp(time); " + rain
                        + "\ndata: time = " + list(count, times) + ";\ntp = " + list(count, values) + ";\n");
    }

    /** Two rows of three cells of a degree, packed. From the north-west they get 1 to 6 mm in each month of 1999. */
    private String grid(String kind, boolean northFirst) throws Exception {
        String chunks =
                kind.equals("nc4") ? "pr:_ChunkSizes = 5, 1, 2; pr:_DeflateLevel = 1; pr:_Shuffle = \"true\";" : "";
        return ncgen(kind, """
                dimensions: time = UNLIMITED; lat = 2; lon = 3;
                variables:
                  int time(time); time:units = "months since 1999-01-15";
                  float lat(lat); lat:units = "degrees_north";
                  float lon(lon); lon:units = "degrees_east";
                  short pr(time, lat, lon); pr:units = "mm/month"; pr:scale_factor = 0.5; pr:add_offset = 10.;
                  pr:_FillValue = -32000s; %s
                data: time = %s; lat = %s; lon = 350.5, 351.5, 352.5; pr = %s, _, _, _, _, _, _;
                """.formatted(
                        chunks,
                        list(13, i -> i),
                        northFirst ? "14.5, 13.5" : "13.5, 14.5",
                        list(72, i -> 2 * ((northFirst ? i : i + 3) % 6 + 1 - 10))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "64-bit-offset", "cdf5", "nc4", "nc7"})
    void aPointIsUnpackedFromAnyFormat(String kind) throws Exception {
        String file = grid(kind, false);
        CliFixture.Result reply = cli.type("rain", file, "--at", "13.2,-7.4");
        assertThat(year(reply, 1999)).containsExactly(72, 1);
        assertThat(year(reply, 2000)).containsExactly(0, 0);
        assertRefused(cli.type("rain", file), "--at 13.5,350.5");
        assertRefused(cli.type("rain", file, "--at", "-7.4,13.2"), "does not reach", "latitude first");
        byte[] bytes = Files.readAllBytes(Path.of(file));
        Files.write(Path.of(file), Arrays.copyOf(bytes, bytes.length * 2 / 3));
        assertRefused(cli.type("rain", file, "--at", "13.2,-7.4"), "download it again");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGridLandsWithNorthAtTheTop(boolean northFirst) throws Exception {
        String rain = "climate.rain={kind: record, file: " + grid("nc4", northFirst) + "}";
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

    /** The numbers of 1 January 2000 are from the Python package cftime. */
    @ParameterizedTest
    @CsvSource({
        "standard, 1850-01-01, 54786, 366",
        "gregorian, 1-1-1 00:00:0.0, 730121, 366",
        "proleptic_gregorian, 0001-01-01T00:00:00Z, 730119, 366",
        "julian, 1850-01-01, 54787, 366",
        "noleap, 1850-01-01, 54750, 365",
        "all_leap, 1850-01-01, 54900, 366",
        "360_day, 1850-01-01, 54000, 360"
    })
    void eachCalendarHasItsOwnYear(String calendar, String zero, int newYear, int days) throws Exception {
        String file = series(
                "time:units = \"days since " + zero + "\"; time:calendar = \"" + calendar + "\";",
                "tp:units = \"kg m-2 s-1\";",
                days,
                i -> newYear + i + 0.5,
                i -> 1e-5);
        assertThat(year(cli.type("rain", file), 2000)).containsExactly(new double[] {0.864 * days, 1}, within(1e-4));
    }

    @Test
    void boundsOutweighATimeAtTheEndOfItsMonth() throws Exception {
        String file = ncgen("nc4", """
                dimensions: time = 12; two = 2; member = 2;
                variables:
                  double time(time); time:units = "days since 2000-01-01"; time:calendar = "360_day"; time:bounds = "ends";
                  double ends(time, two); int member(member);
                  float pr(member, time); pr:units = "mm d-1";
                data: time = %s; ends = %s; member = 1, 5; pr = %s;
                """.formatted(
                        list(12, i -> 30 * i + 30), list(24, i -> (i + 1) / 2 * 30), list(24, i -> 1 + i / 12)));
        assertRefused(cli.type("rain", file), "--where member=1");
        assertThat(year(cli.type("rain", file, "--where", "member=5"), 2000)).containsExactly(720, 1);
    }

    @Test
    void runningTotalsAreNotSummed() throws Exception {
        String hours = "time:units = \"hours since 1999-01-01\";";
        IntFunction<Object> sinceMidnight = i -> 1e-4 * (i % 24 + 1);
        CliFixture.Result reply = cli.type("rain", series(hours, "tp:units = \"m\";", 8760, i -> i + 1, sinceMidnight));
        assertThat(year(reply, 1999)).containsExactly(new double[] {365 * 2.4, 1}, within(1e-3));
        assertRefused(
                cli.type("rain", series(hours, "tp:units = \"m\";", 24, i -> i + 1, sinceMidnight)),
                "running totals",
                "too short");
    }

    @Test
    void monthlyMetresMayBeMetresADay() throws Exception {
        String months = "time:units = \"months since 1999-01-01\";";
        String file = series(months, "tp:units = \"m\";", 12, i -> i, i -> 0.001);
        assertRefused(cli.type("rain", file), "--unit m/day");
        assertThat(year(cli.type("rain", file, "--unit", "m/day"), 1999)[0]).isCloseTo(365, within(1e-3));
        file = series(months, "tp:units = \"m\"; tp:GRIB_stepType = \"avgad\";", 12, i -> i, i -> 0.001);
        assertThat(year(cli.type("rain", file), 1999)[0]).isCloseTo(365, within(1e-3));
    }
}
