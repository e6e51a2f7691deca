package eremos.formats.weather;

import static eremos.formats.weather.Ncgen.list;
import static eremos.formats.weather.SampleGauge.assertRefused;
import static eremos.formats.weather.SampleGauge.year;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.input.InputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are written by the NetCDF library's own ncgen. */
class NetcdfRainTest {
    @TempDir
    Path folder;

    /** A series at one place. */
    private String series(String time, String rain, int count, IntFunction<Object> times, IntFunction<Object> values)
            throws Exception {
        return Ncgen.write(
                folder,
                "classic",
                "dimensions: time = UNLIMITED;\nvariables: double time(time); " + time + "\nfloat tp(time); " + rain
                        + "\ndata: time = " + list(count, times) + ";\ntp = " + list(count, values) + ";\n");
    }

    /** Two rows of three cells of a degree, packed. From the north-west they get 1 to 6 mm in each month of 1999. */
    private String grid(String kind, boolean northFirst) throws Exception {
        String chunks =
                kind.equals("nc4") ? "pr:_ChunkSizes = 5, 1, 2; pr:_DeflateLevel = 1; pr:_Shuffle = \"true\";" : "";
        return Ncgen.write(folder, kind, """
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
        RainReading reading = RainReading.of(file, "--at", "13.2,-7.4");
        assertThat(year(reading, 1999)).containsExactly(72, 1);
        assertThat(year(reading, 2000)).containsExactly(0, 0);
        assertRefused(RainReading.of(file), "--at 13.5,350.5");
        assertRefused(RainReading.of(file, "--at", "-7.4,13.2"), "does not reach", "latitude first");
        byte[] bytes = Files.readAllBytes(Path.of(file));
        Files.write(Path.of(file), Arrays.copyOf(bytes, bytes.length * 2 / 3));
        assertRefused(RainReading.of(file, "--at", "13.2,-7.4"), "download it again");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGridLandsWithNorthAtTheTop(boolean northFirst) throws Exception {
        String file = grid("nc4", northFirst);
        assertThat(map(file, new GridFootprint(3, 2, new double[0], new double[0], "")))
                .containsExactly(12, 24, 36, 48, 60, 72);
        GridFootprint placed = new GridFootprint(
                2, 2, new double[] {14.25, 14.25, 13.75, 13.75}, new double[] {-8.25, -7.75, -8.25, -7.75}, "");
        assertThat(map(file, placed)).containsExactly(24, 36, 60, 72);
    }

    private static double[] map(String file, GridFootprint land) {
        RainRecord record = WeatherFiles.rain(InputFile.file(Path.of(file)), ReadOptions.NONE, () -> land);
        double[][] amounts = record.years().get(1999).amounts();
        return Arrays.stream(record.gaugeOfCell())
                .mapToDouble(gauge -> Arrays.stream(amounts[gauge]).sum())
                .toArray();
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
        assertThat(year(RainReading.of(file), 2000)).containsExactly(new double[] {0.864 * days, 1}, within(1e-4));
    }

    @Test
    void boundsOutweighATimeAtTheEndOfItsMonth() throws Exception {
        String file = Ncgen.write(folder, "nc4", """
                dimensions: time = 12; two = 2; member = 2;
                variables:
                  double time(time); time:units = "days since 2000-01-01"; time:calendar = "360_day"; time:bounds = "ends";
                  double ends(time, two); int member(member);
                  float pr(member, time); pr:units = "mm d-1";
                data: time = %s; ends = %s; member = 1, 5; pr = %s;
                """.formatted(
                        list(12, i -> 30 * i + 30), list(24, i -> (i + 1) / 2 * 30), list(24, i -> 1 + i / 12)));
        assertRefused(RainReading.of(file), "--where member=1");
        assertThat(year(RainReading.of(file, "--where", "member=5"), 2000)).containsExactly(720, 1);
    }

    @Test
    void runningTotalsAreNotSummed() throws Exception {
        String hours = "time:units = \"hours since 1999-01-01\";";
        IntFunction<Object> sinceMidnight = i -> 1e-4 * (i % 24 + 1);
        RainReading reading = RainReading.of(series(hours, "tp:units = \"m\";", 8760, i -> i + 1, sinceMidnight));
        assertThat(year(reading, 1999)).containsExactly(new double[] {365 * 2.4, 1}, within(1e-3));
        assertRefused(
                RainReading.of(series(hours, "tp:units = \"m\";", 24, i -> i + 1, sinceMidnight)),
                "running totals",
                "too short");
    }

    @Test
    void monthlyMetresMayBeMetresADay() throws Exception {
        String months = "time:units = \"months since 1999-01-01\";";
        String file = series(months, "tp:units = \"m\";", 12, i -> i, i -> 0.001);
        assertRefused(RainReading.of(file), "--unit m/day");
        assertThat(year(RainReading.of(file, "--unit", "m/day"), 1999)[0]).isCloseTo(365, within(1e-3));
        file = series(months, "tp:units = \"m\"; tp:GRIB_stepType = \"avgad\";", 12, i -> i, i -> 0.001);
        assertThat(year(RainReading.of(file), 1999)[0]).isCloseTo(365, within(1e-3));
    }

    @Test
    void theNearestOfSomeStationsIsRead() throws Exception {
        String file = Ncgen.write(folder, "classic", """
        dimensions: time = 2; station = 3;
        variables:
          double time(time); time:units = "years since 1999-01-01";
          float lat(station); float lon(station);
          float a(station, time); a:units = "mm"; a:standard_name = "precipitation_amount";
          float tas(station, time); tas:units = "K";
        data: time = 0, 1; lat = 13, 14, 15; lon = 30, 32, 31; a = 100, 110, 200, 210, 300, 310;
          tas = 300, 301, 302, 303, 304, 305;
        """);
        assertThat(year(RainReading.of(file, "--at", "14.2,31.9"), 2000)).containsExactly(210, 1);
        assertRefused(RainReading.of(file, "--at", "20,31"), "does not reach");
        assertRefused(RainReading.of(file, "--column", "tax"), "Did you mean 'tas'?");
        ClimateRecord heat = WeatherFiles.series(
                InputFile.file(Path.of(file)), ClimateVariable.TEMPERATURE, RainReading.options("--at", "15,31"), "");
        assertThat(heat.means().get(1999)).isCloseTo(30.85, within(1e-9));
    }
}
