package eremos.formats.weather;

import static eremos.formats.weather.SampleGauge.assertRead;
import static eremos.formats.weather.SampleGauge.assertRefused;
import static eremos.formats.weather.SampleGauge.daily;
import static eremos.formats.weather.SampleGauge.days;
import static eremos.formats.weather.SampleGauge.monthly;
import static eremos.formats.weather.SampleGauge.tenths;
import static eremos.formats.weather.SampleGauge.year;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a table leaves doubt, the message names the option that settles it, and that option works. */
class RainDoubtsTest {
    private static final String CLEAN = "date,rain\n" + daily("%tF,%3$s");

    @TempDir
    Path folder;

    private RainReading read(String text, String... options) throws IOException {
        return RainReading.of(
                Files.writeString(folder.resolve("rain.csv"), text).toString(), options);
    }

    @ParameterizedTest
    @ValueSource(strings = {"8888", "-999", "-99.9", "999.9", "9999", "-1"})
    void anUndeclaredCodeIsNeverRain(String code) throws IOException {
        String text = CLEAN.replace("1983-02-01,0.0", "1983-02-01," + code);
        assertRefused(read(text), "line 33", "--missing " + code);
        assertThat(year(read(text, "--missing", code), 1983))
                .containsExactly(new double[] {SampleGauge.TOTALS[0], 364 / 365.0}, within(1e-6));
        assertThat(year(read("Missing values are " + (code.equals("-1") ? "-1." : code) + "\n" + text), 1983)[1])
                .isLessThan(1);
        assertRead(read(text, "--trace", code));
    }

    @Test
    void aValueFarAboveTheRestIsQuestioned() throws IOException {
        assertRefused(read("year,rain\n1983,210\n1984,999\n1985,305\n"), "line 3", "--missing 999", "--missing none");
        assertThat(year(read("year,rain\n1983,910\n1984,999\n1985,1305\n"), 1984))
                .containsExactly(999, 1);
        assertThat(read("year,rain\n1983,210\n1984,4444\n1985,305\n").messages())
                .contains("warning: 1984 has 4444 mm");
    }

    @Test
    void anomaliesNeedTheirBaseline() throws IOException {
        String text = "year,rain\n1982,-12\n1983,-70.5\n1984,-120\n1985,30\n";
        assertRefused(read(text), "anomalies", "1984 has -120", "--baseline-mm");
        assertThat(year(read(text, "--baseline-mm", "250"), 1984)).containsExactly(130, 1);
        assertRefused(read("year,rain anomaly\n1983,5\n1984,12\n"), "anomalies");
    }

    @Test
    void datesThatCouldBeEitherWayRoundAreAskedAbout() throws IOException {
        String text = "date,rain\n" + monthly("%td/%1$tm/%1$tY,%3$s");
        assertRefused(read(text), "line 3", "--dates day-first", "--dates month-first");
        assertRead(read(text, "--dates", "day-first"));
        assertThat(year(read(text, "--dates", "month-first"), 1983)[1]).isCloseTo(12 / 365.0, within(1e-6));
    }

    @Test
    void aSpreadsheetsDayNumbersAreAskedAbout() throws IOException {
        String text = "date,rain\n"
                + days(d -> 30_317 + ChronoUnit.DAYS.between(d.withYear(1983).withDayOfYear(1), d) + ","
                        + tenths(d) / 10.0);
        assertRefused(read(text), "--dates serial");
        assertRead(read(text, "--dates", "serial"));
    }

    @Test
    void severalSeriesNeedAChoice() throws IOException {
        String stacked = "place,date,rain\n" + monthly("Bara,%tF,1\nEl Obeid,%1$tF,%3$s");
        assertRefused(read(stacked), "--where place=Bara", "El Obeid");
        assertRead(read(stacked, "--where", "Place=el obeid"));
        String beside = "date,Bara,El Obeid\n" + monthly("%tF,1,%3$s");
        assertRefused(read(beside), "--column Bara", "El Obeid");
        assertRead(read(beside, "--column", "El Obeid"));
    }

    @Test
    void anUnlikelyUnitIsAskedAbout() throws IOException {
        String flux = "date,pr\n" + days(d -> d + "," + tenths(d) / 864_000.0);
        assertRefused(read(flux), "names no unit", "--unit");
        assertRead(read(flux, "--unit", "kg m-2 s-1"));
        assertRead(read(flux, "--unit", "kg/(m^2 s)"));
        assertThat(RainUnit.parse("mm week-1")).isEmpty();
        String whole = "date,rain\n" + daily("%tF,%2$d");
        assertThat(read(whole).messages()).contains("warning", "--unit tenths");
        assertRead(read(whole, "--unit", "tenths"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,rain/1983,100/1983,120 | line 3 | repeated
            year,rain/1983,100/1984,lots | line 3 | --missing lots
            year,rain/1983,100,5/1984,120,3 | line 2 | decimal mark
            year;rain/1983;1,234/1984;120 | line 2 | thousands
            date,rain/soon,3/1983-01-02,0 | line 2 | no date
            date,rain/1983-02-28,3/1983-02-30,0 | line 3 | not a date
            date,rain/05-01-83,3/06-01-83,0 | line 2 | four digits
            date,rain/1983-01-03,3/1983-01-10,0/1983-01-17,0/1983-01-24,8 | every 7 days | daily, monthly or annual
            year,tmax/1983,31/1984,32 | no column that is named as rain | --column
            year,rain (%)/1983,81/1984,62 | does not name a depth | --unit
            <html><body>Sign in | web page | CSV
            """)
    void aBrokenTableIsRefusedWithThePlaceAndTheCure(String lines, String place, String cure) throws IOException {
        assertRefused(read(lines.replace('/', '\n')), place, cure);
    }

    @Test
    void aFilePastTheLimitIsRefusedUnread() throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("huge.csv").toFile(), "rw")) {
            file.setLength(201 << 20);
        }
        assertRefused(RainReading.of(folder.resolve("huge.csv").toString()), "over 200 MB");
        assertRefused(read("1,1\n".repeat(2_000_001)), "over 2,000,000 rows");
    }

    @Test
    void aRowOverNewYearMustNameBothYears() throws IOException {
        String text = "Year,Nov,Dec,Jan,Feb\n1983/84,1,2,4,8\n";
        assertThat(year(read(text), 1983)).containsExactly(3, 61 / 365.0);
        assertThat(year(read(text), 1984)).containsExactly(12, 60 / 366.0);
        assertRefused(read(text.replace("1983/84", "1983")), "line 2", "1984/85");
    }

    @Test
    void aBlankAmongSpacesIsKnownOnlyByItsPosition() throws IOException {
        String text = "year  tmax   rain\n1983  31.5  210.0\n1984        120.0\n1985  30.5  305.0\n";
        assertThat(year(read(text), 1984)).containsExactly(120, 1);
        assertRefused(read(text.replaceAll(" +", " ")), "line 3", "Put NA in each blank");
    }

    @Test
    void yearsMayRunAcrossTheColumns() throws IOException {
        String months = SampleGauge.join(12, m -> Month.of(m + 1) + ",10," + (12 - m) + "\n");
        assertThat(year(read("month,1983,1984\n" + months), 1983)).containsExactly(120, 1);
        assertThat(year(read("month,1983,1984\n" + months), 1984)).containsExactly(78, 1);
    }

    @Test
    void dekadsAreSpreadOverTheirDays() throws IOException {
        RainReading reading = read("date,rain_mm\n1983-01-01,10\n1983-01-11,20\n1983-01-21,33\n1983-02-01,0\n");
        assertThat(reading.accepted().amounts(1983)).startsWith(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2);
        assertThat(reading.accepted().amounts(1983)[30]).isEqualTo(3);
        assertThat(year(reading, 1983)).containsExactly(63, 41 / 365.0);
    }
}
