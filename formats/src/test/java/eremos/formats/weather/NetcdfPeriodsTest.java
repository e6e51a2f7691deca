package eremos.formats.weather;

import static eremos.formats.weather.Ncgen.list;
import static eremos.formats.weather.SampleGauge.assertRefused;
import static eremos.formats.weather.SampleGauge.year;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eremos.common.input.InputFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What period a NetCDF value covers, and whether its unit fits that period. */
class NetcdfPeriodsTest {
    private static final String DAYS = "time:units = \"days since 2001-01-01\";";
    private static final String HOURS = "time:units = \"hours since 2001-01-01\";";
    private static final String BOUNDS = "time:bounds = \"ends\";";

    @TempDir
    Path folder;

    private static String stored(String name) {
        return "src/test/resources/eremos/formats/weather/periods/" + name + ".nc";
    }

    /** The days from the start of 2001 to the first of a month, counted from 0. */
    private static long month(int month) {
        LocalDate start = LocalDate.of(2001, 1, 1);
        return ChronoUnit.DAYS.between(start, start.plusMonths(month));
    }

    /** One value at all times, which are the periods' starts. The ends count only if an attribute names them. */
    private String steady(
            String attributes, int count, IntFunction<Object> from, IntFunction<Object> until, double value)
            throws Exception {
        return Ncgen.write(folder, "classic", """
                dimensions: time = %d; two = 2;
                variables: double time(time); double ends(time, two); double tp(time); %s
                data: time = %s; ends = %s; tp = %s;
                """.formatted(
                        count,
                        attributes,
                        list(count, from),
                        list(count, i -> from.apply(i) + ", " + until.apply(i)),
                        list(count, i -> value)));
    }

    private static String rain(String units, String methods) {
        return "tp:units = \"" + units + "\"; tp:cell_methods = \"" + methods + "\";";
    }

    private static void assertYear(RainReading reading, int year, double mm, double coverage) {
        assertThat(year(reading, year)).containsExactly(new double[] {mm, coverage}, within(1e-3));
    }

    private static void assertWarning(RainReading reading, String words) {
        if (words == null) {
            assertThat(reading.accepted().remarks().warnings()).isEmpty();
        } else {
            assertThat(reading.accepted().remarks().warnings()).anyMatch(warning -> warning.contains(words));
        }
    }

    private static ClimateRecord temperature(String file) {
        return WeatherFiles.series(
                InputFile.file(Path.of(file)), ClimateVariable.TEMPERATURE, RainReading.options("--column", "tp"), "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chirps_pentad  | 13,31    | 2001 | 300 | 1      |
            iri            | 13,31    | 2001 | 300 | 1      |
            iri-julian-day | 13,30.25 | 2003 | 270 | 1      |
            iri-julian-day | 13,30.25 | 2004 | 378 | 1      |
            jjas_rate      | 13,31    | 2001 | 255 | 0.3342 | next, such as 2001-06-01 to 2001-09-30
            """)
    void aStoredFileNeedsNoOption(String name, String at, int year, double mm, double coverage, String warning) {
        RainReading reading = RainReading.of(stored(name), "--at", at);
        assertYear(reading, year, mm, coverage);
        assertWarning(reading, warning);
    }

    /** The hours that era5_every6h kept are a sample: xarray sums them to 52.8 mm, of which six times is 316.8. */
    @ParameterizedTest
    @CsvSource({
        "era5_every6h, true, m/hour, 316.8, 0.3",
        "daily_cellmean, true, m/hour, 300, 0.001",
        "era5_dailymean, false, m/hour, 300, 0.001",
        "monsum_mm_day, true, mm, 300, 0.001"
    })
    void aStoredFileInDoubtIsReadByItsAdvice(String name, boolean refused, String unit, double mm, double slack) {
        RainReading doubt = RainReading.of(stored(name), "--at", "13,31");
        assertThat(doubt.record() == null).isEqualTo(refused);
        assertThat(doubt.messages()).containsPattern("--unit " + unit + "[;.]");
        RainReading reading = RainReading.of(stored(name), "--at", "13,31", "--unit", unit);
        assertThat(year(reading, 2001)[0]).isCloseTo(mm, within(slack));
        assertWarning(reading, null);
    }

    @Test
    void aLandscapeGetsTheSameChecksAsAPoint() {
        GridFootprint land = new GridFootprint(3, 2, new double[0], new double[0], "");
        InputFile means = InputFile.file(Path.of(stored("era5_dailymean")));
        assertThat(WeatherFiles.rain(means, ReadOptions.NONE, () -> land)
                        .remarks()
                        .warnings())
                .anyMatch(warning -> warning.contains("--unit m/hour"));
        InputFile sums = InputFile.file(Path.of(stored("monsum_mm_day")));
        assertThatThrownBy(() -> WeatherFiles.rain(sums, ReadOptions.NONE, () -> land))
                .hasMessageContaining("it is a sum");
    }

    @Test
    void anOutlierIsFoundInAnyCell() throws Exception {
        String file = Ncgen.write(folder, "classic", """
                dimensions: time = 12; lat = 1; lon = 2;
                variables: int time(time); time:units = "months since 2001-01-01"; float lat(lat); float lon(lon);
                  float pr(time, lat, lon); pr:units = "mm";
                data: time = %s; lat = 13; lon = 30, 31; pr = %s;
                """.formatted(list(12, i -> i), list(24, i -> i == 5 ? 700 : 20)));
        RainRecord record = WeatherFiles.rain(
                InputFile.file(Path.of(file)),
                ReadOptions.NONE,
                () -> new GridFootprint(2, 1, new double[0], new double[0], ""));
        assertThat(record.remarks().warnings()).anyMatch(warning -> warning.contains("2001-03 has 700 mm"));
    }

    /** Six years of periods of some months, which begin every few months and end some days short. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # first | months | every | short | unit | methods | value | mm in 2002 | coverage | warning
            5  | 3  | 12 | 0  | mm     | time: sum  | 200 | 200 | 0.252 | only part
            5  | 4  | 12 | 1  | mm/day | time: mean | 2   | 244 | 0.334 | only part
            0  | 1  | 12 | 0  | mm     | time: sum  | 50  | 50  | 0.085 | only part
            11 | 3  | 12 | 0  | mm/day | time: mean | 2   | 180 | 0.247 | only part
            2  | 3  | 3  | 1  | mm/day | time: mean | 1   | 365 | 1     |
            9  | 12 | 12 | 0  | mm     | time: sum  | 400 | 400 | 1     |
            0  | 1  | 1  | 1  | mm     | time: sum  | 30  | 360 | 1     |
            0  | 12 | 12 | 31 | mm     | time: sum  | 300 | 300 | 1     | one step short
            0  | 12 | 12 | 0  | mm     | time: maximum | 80 | 80 | 1    | the maximum of each period
            0  | 1  | 1  | 0  | mm     | time: sum within days time: mean over days | 1 | 365 | 1 |
            """)
    void boundsDecideWhatAValueCovers(
            int first,
            int months,
            int every,
            int shortBy,
            String unit,
            String methods,
            double value,
            double mm,
            double coverage,
            String warning)
            throws Exception {
        String bounds = methods.contains("over days") ? "time:climatology = \"ends\";" : BOUNDS;
        RainReading reading = RainReading.of(steady(
                DAYS + bounds + rain(unit, methods),
                72 / every,
                i -> month(first + every * i),
                i -> month(first + every * i + months) - shortBy,
                value));
        assertYear(reading, 2002, mm, coverage);
        assertWarning(reading, warning);
    }

    /** The bounds are in hours. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # first | hours | every | unit | value | mm in 2002 | warning
            0   | 168 | 168 | mm      | 7      | 365 |
            6   | 24  | 24  | mm      | 1      | 365 |
            0   | 23  | 24  | m       | 0.001  | 365 |
            0   | 6   | 6   | m       | 0.0005 | 730 |
            0   | 1   | 6   | m       | 0.0001 | 876 | 60 minutes in every 360
            11  | 1   | 24  | mm      | 0.1    | 876 | 60 minutes in every 1440
            0   | 1   | 6   | mm/hour | 0.1    | 876 | 60 minutes in every 360
            """)
    void shortPeriodsAreSummedSpreadOrScaled(
            int first, int hours, int every, String unit, double value, double mm, String warning) throws Exception {
        RainReading reading = RainReading.of(steady(
                HOURS + BOUNDS + rain(unit, "time: sum"),
                18_000 / every,
                i -> first + every * i,
                i -> first + every * i + hours,
                value));
        assertYear(reading, 2002, mm, 1);
        assertWarning(reading, warning);
    }

    @Test
    void aPartOfAMonthIsNotAWholeOne() throws Exception {
        String file = steady(
                DAYS + BOUNDS + rain("mm", "time: sum"), 12, i -> month(i), i -> Math.min(month(i + 1), 340), 30);
        assertYear(RainReading.of(file), 2001, 360, 340 / 365.0);
    }

    @Test
    void aModelsSeasonsKeepItsCalendar() throws Exception {
        String file = steady(
                DAYS + BOUNDS + "time:calendar = \"360_day\";" + rain("kg m-2 s-1", "area: time: mean"),
                4,
                i -> 90 * i,
                i -> 90 * i + 90,
                1e-5);
        assertYear(RainReading.of(file), 2001, 360 * 0.864, 1);
    }

    @Test
    void climatologiesAndRunningMeansAreRefused() throws Exception {
        String normals = rain("mm", "time: sum within years time: mean over years");
        assertRefused(
                RainReading.of(steady(
                        DAYS + "time:climatology = \"ends\";" + normals, 12, i -> month(i), i -> month(i + 349), 30)),
                "climatology");
        assertRefused(
                RainReading.of(
                        steady(DAYS + BOUNDS + rain("mm/day", "time: mean"), 12, i -> month(i), i -> month(i + 3), 1)),
                "overlap at 2001-02-01");
    }

    @Test
    void theDataLibrarysSeasonsAndDekadsAreDatedByTheirMiddles() throws Exception {
        String months = "time:units = \"months since 2001-01-01\"; time:calendar = \"360\"; time:pointwidth = 3.f;";
        assertYear(
                RainReading.of(steady(months + rain("mm/day", ""), 3, i -> 7.5 + 12 * i, i -> 0, 2)),
                2002,
                184,
                92 / 365.0);
        IntFunction<Object> middle =
                i -> i % 3 < 2 ? month(i / 3) + 10 * (i % 3) + 5.0 : (month(i / 3) + 20 + month(i / 3 + 1)) / 2.0;
        assertYear(RainReading.of(steady(DAYS + rain("mm/dekad", ""), 36, middle, i -> 0, 10)), 2001, 360, 1);
    }

    /** A year of values with no bounds, some hours apart. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # hours | unit | methods | value | refused | the unit that is right | mm
            3    | m          |            | 0.0001 | true  | m       | 292
            3    | mm/3h      |            | 0.1    | true  | mm      | 292
            24   | m          |            | 0.0001 | false | m/hour  | 876
            24   | m          |            | 0.001  | false | m       | 365
            24   | mm         | time: mean | 1      | false | mm/day  | 365
            24   | mm/hr      | time: sum  | 1      | true  | mm      | 365
            24   | mm         |            | 0.05   | false | mm/hour | 438
            24   | kg m-2 s-1 | time: sum  | 0.00001 | true | kg m-2 s-1 | 315.36
            8760 | mm/month   |            | 150    | false | mm      | 150
            8760 | mm/month   |            | 25     | false | mm/month | 300
            8760 | mm/day     |            | 300    | true  | mm      | 300
            """)
    void theAdviceOnADoubtfulUnitGivesTheRightTotal(
            int hours, String unit, String methods, double value, boolean refused, String right, double mm)
            throws Exception {
        String file = steady(
                HOURS + rain(unit, methods == null ? "" : methods), 8760 / hours + 1, i -> hours * i, i -> 0, value);
        RainReading doubt = RainReading.of(file);
        assertThat(doubt.record() == null).as(doubt.messages()).isEqualTo(refused);
        assertThat(doubt.messages()).containsPattern("--unit \"?" + right + "\"?[;.]");
        RainReading reading = RainReading.of(file, "--unit", right);
        assertYear(reading, 2001, mm, 1);
        assertWarning(reading, null);
    }

    @Test
    void yearlyValuesDatedInASeasonGetAWarning() throws Exception {
        assertWarning(
                RainReading.of(steady(DAYS + rain("mm", ""), 3, i -> month(5 + 12 * i), i -> 0, 200)), "a season's");
        assertWarning(RainReading.of(steady(DAYS + rain("mm", ""), 3, i -> month(12 + 12 * i) - 1, i -> 0, 200)), null);
    }

    @Test
    void aSeasonsTemperatureIsNotAYears() throws Exception {
        String kelvin = DAYS + BOUNDS + rain("K", "time: mean");
        String summers = steady(kelvin, 3, i -> month(5 + 12 * i), i -> month(9 + 12 * i), 303.15);
        assertThatThrownBy(() -> temperature(summers))
                .hasMessageContaining("no year with a value for each of its months");
        ClimateRecord seasons = temperature(steady(kelvin, 8, i -> month(2 + 3 * i), i -> month(5 + 3 * i), 303.15));
        assertThat(seasons.means()).containsOnlyKeys(2002);
        assertThat(seasons.means().get(2002)).isCloseTo(30, within(1e-9));
        String noons =
                steady(HOURS + "tp:units = \"K\"; tp:GRIB_stepType = \"instant\";", 365, i -> 24 * i + 12, i -> 0, 308);
        assertThat(temperature(noons).remarks().warnings())
                .singleElement()
                .asString()
                .contains("one time of day");
    }
}
