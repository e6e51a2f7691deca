package eremos.cli;

import static eremos.cli.MadeUpGauge.assertRead;
import static eremos.cli.MadeUpGauge.assertRefused;
import static eremos.cli.MadeUpGauge.daily;
import static eremos.cli.MadeUpGauge.days;
import static eremos.cli.MadeUpGauge.monthly;
import static eremos.cli.MadeUpGauge.tenths;
import static eremos.cli.MadeUpGauge.year;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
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

    private CliFixture.Result read(String text, String... options) throws IOException {
        CliFixture cli = new CliFixture(folder);
        return cli.type(Stream.concat(Stream.of("rain", cli.write("rain.csv", text)), Stream.of(options))
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"8888", "-999", "-99.9", "999.9", "9999", "-1"})
    void anUndeclaredCodeIsNeverRain(String code) throws IOException {
        String text = CLEAN.replace("1983-02-01,0.0", "1983-02-01," + code);
        assertRefused(read(text), "line 33", "--missing " + code);
        assertThat(year(read(text, "--missing", code), 1983))
                .containsExactly(new double[] {MadeUpGauge.TOTALS[0], 364 / 365.0}, within(1e-6));
        assertThat(year(read("Missing values are " + (code.equals("-1") ? "-1." : code) + "\n" + text), 1983)[1])
                .isLessThan(1);
        assertRead(read(text, "--trace", code));
    }

    @Test
    void aValueFarAboveTheRestIsQuestioned() throws IOException {
        assertRefused(read("year,rain\n1983,210\n1984,999\n1985,305\n"), "line 3", "--missing 999", "--missing none");
        assertThat(year(read("year,rain\n1983,910\n1984,999\n1985,1305\n"), 1984))
                .containsExactly(999, 1);
        assertThat(read("year,rain\n1983,210\n1984,4444\n1985,305\n").err()).contains("warning: 1984 has 4444 mm");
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
        assertRefused(read(flux, "--unit", "mm week-1"), "the choices are");
        String whole = "date,rain\n" + daily("%tF,%2$d");
        assertThat(read(whole).err()).contains("warning", "--unit tenths");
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
        assertRefused(
                new CliFixture(folder).type("rain", folder.resolve("huge.csv").toString()), "over 200 MB");
        assertRefused(read("1,1\n".repeat(2_000_001)), "over 2,000,000 rows");
    }
}
