package eremos.formats.weather;

import static eremos.formats.weather.SampleGauge.assertRead;
import static eremos.formats.weather.SampleGauge.assertRefused;
import static eremos.formats.weather.SampleGauge.daily;
import static eremos.formats.weather.SampleGauge.days;
import static eremos.formats.weather.SampleGauge.format;
import static eremos.formats.weather.SampleGauge.join;
import static eremos.formats.weather.SampleGauge.monthly;
import static eremos.formats.weather.SampleGauge.months;
import static eremos.formats.weather.SampleGauge.tenths;
import static eremos.formats.weather.SampleGauge.year;
import static eremos.formats.weather.SampleGauge.yearByMonth;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader cannot work out can be stated, and what a refusal advises gives the right rain. */
@Tag("slow")
class StatedLayoutTest {
    @TempDir
    Path folder;

    private RainReading read(String text, String... options) throws IOException {
        return RainReading.of(
                Files.writeString(folder.resolve("rain.csv"), text).toString(), options);
    }

    private static String hourly(String pattern) {
        return days(d -> join(4, h -> format(pattern, d, 6 * h, h == 2 ? tenths(d) / 10.0 : 0.0))
                .strip());
    }

    @ParameterizedTest
    @MethodSource("eremos.formats.weather.RainLayoutsTest#layouts")
    void theLayoutThatWasWorkedOutReadsTheSameRain(String text) throws IOException {
        RainRecord first = read(text).accepted();
        Function<Object, String> asFlag = value -> value instanceof List<?> list
                ? String.join(",", list.stream().map(String::valueOf).toList())
                : "" + value;
        String[] options = first.remarks().layout().entrySet().stream()
                .flatMap(key -> Stream.of("--" + key.getKey().replace('_', '-'), asFlag.apply(key.getValue())))
                .toArray(String[]::new);
        assertThat(options).contains("--header-row").containsAnyOf("--column", "--values");
        RainRecord second = read(text, options).accepted();
        assertThat(second.amounts(1983)).containsExactly(first.amounts(1983));
        assertThat(second.amounts(1984)).containsExactly(first.amounts(1984));
        assertThat(second.remarks().layout()).isEqualTo(first.remarks().layout());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            %td/%1$tm/%1$ty | dd/MM/yy  | --century 1900
            %ty-%1$tm-%1$td | yy-MM-dd  | --century 1900
            %td%1$tm%1$tY   | ddMMyyyy  | time_format
            %tY:%1$tj       | yyyy:DDD  | time_format
            """)
    void anUnusualDateIsReadByItsPattern(String written, String pattern, String advice) throws IOException {
        String text = "date,rain\n" + daily(written + ",%3$s");
        assertRefused(read(text, "--header-row", "1"), "line 2", advice);
        assertRead(read(text, "--time-format", pattern, "--century", "1900"));
        assertRefused(read(text, "--time-format", "yyyy-mm-dd"), "line 2", "M the month");
    }

    @Test
    void aYearAndMonthWithAPointAreNoDecimalYear() throws IOException {
        String text = "date,rain\n" + monthly("%tY.%1$tm,%3$s");
        assertRefused(read(text), "yyyy.MM");
        assertRead(read(text, "--time-format", "yyyy.MM"));
    }

    @Test
    void decimalYearsMayBeDaysOrTheMiddlesOfMonths() throws IOException {
        assertRead(read(months(m ->
                format("%.3f %s", m.getYear() + (m.getMonthValue() - 0.5) / 12, tenths(m) / 10.0))));
        assertRead(read(days(d ->
                format("%.4f %s", d.getYear() + (d.getDayOfYear() - 1.0) / d.lengthOfYear(), tenths(d) / 10.0))));
    }

    @Test
    void timeColumnsInAnotherLanguageAreNamed() throws IOException {
        String text = "Gun;Ay;Sene;Yagis\n" + daily("%td;%1$tm;%1$tY;%3$s");
        assertRefused(read(text), "--time year,month,day");
        assertRead(read(text, "--time", "Sene,Ay,Gun"));
        assertRead(read(text, "--time", "1,2,3", "--time-format", "dd MM yyyy"));
        assertRead(read(text.replace(";19", ";"), "--header-row", "1", "--time", "3,2,1", "--century", "1900"));
    }

    @Test
    void monthsInAnotherLanguageAreGivenAsARange() throws IOException {
        String text = "Yil,Ocak,Subat,Mart,Nisan,Mayis,Haziran,Temmuz,Agustos,Eylul,Ekim,Kasim,Aralik\n"
                + yearByMonth("%d", ",%.1f", 10);
        assertRefused(read(text), "'values' 2:13", "'across'");
        assertRead(read(text, "--values", "2:13", "--across", "months"));
        assertRead(read(text, "--values", "Ocak:Aralik"));
        assertRefused(read(text, "--values", "2:12"), "Give 12 columns");
        assertRefused(read(text, "--values", "2:40"), "no range");
        assertRefused(read(text, "--across", "months"), "Give them as 'values'");
    }

    @Test
    void twoQuantitiesAcrossAreToldApartByAStep() throws IOException {
        String text = ("id" + monthly(",%tY%1$tm_ndvi,%1$tY%1$tm_rain") + "|7" + monthly(",0.6,%3$s"))
                .replace("\n", "")
                .replace('|', '\n');
        assertRefused(read(text), "FROM:TO:STEP");
        assertRead(read(text, "--values", "3:49:2"));
        assertRefused(read(text, "--values", "2:48:2"), "not to hold rain");
    }

    @Test
    void aColumnHeadedByANumberMayBeAWholeSeries() throws IOException {
        String text = "year,1,2,3,4,5,6,7,8,9,10,11,12\n1983" + ",5,250".repeat(6);
        assertRefused(read(text, "--column", "2"), "give 'time' too");
        assertThat(year(read(text, "--column", "2", "--time", "year"), 1983)).containsExactly(250, 1);
    }

    @Test
    void aColumnThatCountsHoursIsAddedToTheTime() throws IOException {
        String text = "date,saat,rain\n" + hourly("%tF,%d,%s\n");
        assertRefused(read(text), "--time date,saat");
        assertRead(read(text, "--time", "date,saat"));
        assertThat(read(text.replace("saat", "hour"), "--where", "hour=12").messages())
                .contains("warning: 'where' keeps one hour");
    }

    @Test
    void aPeriodMayBeDatedByTheDayAfterIt() throws IOException {
        String monthEnds = "date,rain\n" + months(m -> m.plusMonths(1).atDay(1) + "," + tenths(m) / 10.0);
        assertRead(read(monthEnds, "--dated-by", "end"));
        assertRead(read("date,rain\n" + days(d -> d.plusDays(1) + "," + tenths(d) / 10.0), "--dated-by", "end"));
        assertThat(year(read("date,rain\n1984-01-01,210\n1985-01-01,305\n", "--dated-by", "end"), 1983))
                .containsExactly(210, 1);
        String hours = "time,rain\n" + hourly("%tF %02d:00,%s\n").replace("1984-01-01 00:00,0.0", "1984-01-01 00:00,9");
        assertThat(year(read(hours), 1983)[0]).isEqualTo(198.1);
        assertThat(year(read(hours, "--dated-by", "end"), 1983)[0]).isEqualTo(207.1);
    }

    @Test
    void dekadsDatedByTheirLastDayCoverTheDaysBefore() throws IOException {
        RainReading reading = read("date,rain_mm\n1983-01-10,10\n1983-01-20,20\n1983-01-31,33\n1983-02-10,0\n");
        assertThat(reading.accepted().amounts(1983)).startsWith(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2);
        assertThat(reading.accepted().amounts(1983)[20]).isEqualTo(3);
        assertThat(reading.accepted().remarks().layout()).containsEntry("dated_by", "end");
    }

    @Test
    void daysOfTheYearKeepTheirPlaceWithOrWithoutARowFor29February() throws IOException {
        Function<Integer, Double> counted = day -> day > 365 ? -99 : tenths(LocalDate.ofYearDay(1983, day)) / 10.0;
        for (boolean leapRow : List.of(false, true)) {
            String rows = join(366, i -> {
                double ordinary = !leapRow || i < 59 ? counted.apply(i + 1) : i == 59 ? 9988 : counted.apply(i);
                return (i + 1) + "," + ordinary + "," + tenths(LocalDate.ofYearDay(1984, i + 1)) / 10.0 + "\n";
            });
            RainReading reading = read("Day,1983,1984\n" + rows);
            assertRead(reading);
            assertThat(reading.accepted().amounts(1983)[63]).isEqualTo(tenths(YearMonth.of(1983, 3)) / 10.0);
        }
    }

    @Test
    void valuesThatNeverFallMayBeDeclaredAmounts() throws IOException {
        String text = "date,rain\n" + join(12, m -> format("1983-%02d,%d\n", m + 1, 10 * (m / 2 + 1)));
        assertRefused(read(text), "running totals", "--cumulative false");
        assertThat(year(read(text, "--cumulative", "false"), 1983)).containsExactly(420, 1);
    }

    @ParameterizedTest
    @ValueSource(longs = {86_400, 86_400_000})
    void timesMayBeCountedFrom1970(long unitsInDay) throws IOException {
        String text = "time,rain\n" + days(d -> d.toEpochDay() * unitsInDay + "," + tenths(d) / 10.0);
        assertRefused(read(text), "or unix");
        assertRead(read(text, "--time-format", "unix"));
    }

    @Test
    void dekadsMayLieAcrossAYear() throws IOException {
        String text = "year" + join(36, k -> ",dek" + (k + 1)) + "\n" + yearByMonth("%d", ",0,%.1f,0", 10);
        assertRefused(read(text), "'values' 2:37", "'across'");
        RainReading reading = read(text, "--values", "2:37", "--across", "dekads");
        assertRead(reading);
        assertThat(Arrays.copyOfRange(reading.accepted().amounts(1983), 9, 12)).containsExactly(0, 0.25, 0.25);
    }

    @Test
    void yearsAcrossNeedNoColumnOfDays() throws IOException {
        String rows = join(366, i -> {
            LocalDate day = LocalDate.ofYearDay(1984, i + 1);
            return (i == 59 ? 9988 : tenths(day.withYear(1983)) / 10.0) + "," + tenths(day) / 10.0 + "\n";
        });
        assertRead(read("Y1983,Y1984\n" + rows, "--values", "1:2", "--across", "years"));
        assertRefused(
                read("place,1981,1982,1983,1984\n" + join(366, i -> "P" + i + ",5,6,7," + i + "\n")),
                "--where place=P0");
    }

    @Test
    void aYearsTotalMayBeDatedByAMonth() throws IOException {
        String text = "code,1981-07,1982-07,1983-07,1984-07\nNER,100,200,270,378\n";
        assertRefused(read(text), "yyyy-'07'");
        assertThat(year(read(text, "--time-format", "yyyy-'07'"), 1984)).containsExactly(378, 1);
        assertThat(read("start,end,rain\n1983-06-01,1983-09-30,90\n1984-06-01,1984-09-30,126\n")
                        .messages())
                .contains("warning: it has one value a year, dated as 1983-06-01");
    }

    @Test
    void rainThatIsReadOnceADayIsChosenByItsHour() throws IOException {
        String text = "Data;Hora;Chuva;Tmax\n" + daily("%tF;0000;;33\n%1$tF;1200;%3$s;");
        assertRefused(read(text), "that hour's rows with 'where'");
        assertRead(read(text, "--where", "Hora=1200"));
    }

    @Test
    void daysWithAColumnForEachOf31StationsAreNotMonths() throws IOException {
        String text = "date" + join(31, k -> ",st" + (k + 1)) + "\n" + daily("%tF" + ",%3$s".repeat(31));
        assertRead(read(text, "--column", "st3"));
    }

    @Test
    void theExampleInAChoiceOfColumnsIsOneThatMayBeRain() throws IOException {
        String text = "date,n_pixels,rfh\n" + daily("%tF,12,%3$s");
        assertRefused(read(text), "--column rfh");
        assertRead(read(text, "--column", "rfh"));
    }

    @Test
    void aStatedEncodingAndHeadingAreUsed() throws IOException {
        String text = "year,note\n1900,1\n日期,降水量\n" + daily("%tF,%3$s");
        String file = Files.write(folder.resolve("zh.csv"), text.getBytes(Charset.forName("GBK")))
                .toString();
        assertRead(RainReading.of(file, "--encoding", "GBK", "--header-row", "3", "--column", "降水量"));
        assertRefused(RainReading.of(file, "--header-row", "9999"), "no heading in line 9999");
    }

    @Test
    void aStrayQuoteSpoilsOnlyItsOwnCell() throws IOException {
        assertRefused(read("year,rain\n1983,\"21\"1\n1984,305\n"), "line 2", "'\"21\"1' is not a number");
        String text = "place,year,rain\n\"Bara \"North\"\",1983,210\n\"8\" gauge\",1983,120\n";
        assertThat(year(read(text, "--where", "place=Bara \"North\""), 1983)).containsExactly(210, 1);
        assertThat(year(read(text, "--where", "place=8\" gauge"), 1983)).containsExactly(120, 1);
    }

    @Test
    void noaasTenthsMayHaveBeenSavedWithAPoint() throws IOException {
        String text = "STATION,DATE,PRCP\n" + daily("SU000062771,%tF,%2$d.0");
        assertRead(read(text));
        assertThat(read(text).messages()).contains("warning: NOAA's values", "--unit mm");
        assertThat(year(read(text, "--unit", "mm"), 1983)).containsExactly(1981, 1);
    }

    @Test
    void canadasTablesHaveTheFlagsOfItsArchive() throws IOException {
        String text = "Date/Time,Total Precip (mm),Total Precip Flag\n" + daily("%tF,%3$s,");
        assertThat(read(text.replace("07-01,0.0,", "07-01,0.0,C")).messages()).contains("flags 2 days as incomplete");
    }
}
