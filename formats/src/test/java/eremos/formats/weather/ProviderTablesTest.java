package eremos.formats.weather;

import static eremos.formats.weather.SampleGauge.assertRefused;
import static eremos.formats.weather.SampleGauge.year;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imitations of providers' files, with invented numbers whose yearly totals are known from their construction. */
class ProviderTablesTest {
    private static final Path FOLDER =
            Path.of(System.getProperty("eremos.top"), "formats/src/test/resources/eremos/formats/weather/tables");

    private static RainReading read(String file, String options) {
        return RainReading.of(FOLDER.resolve(file).toString(), options == null ? new String[0] : options.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dssat-comments.WTH      |
            tamsat-pentad-ends.csv  | --column rfe_filled
            wfp-hxl.csv             | --where ADM2_PCODE=XX01 --column rfh
            imd-seasons.csv         | --where SUBDIVISION=WEST
            funceme-dias.txt        | --missing 888,999
            gee-bands-across.csv    |
            instat-years-across.csv | --missing 9988
            instat-years-across.csv | --missing 9988 --time doy --values y2003:y2004 --across years
            clicom-flags.txt        | --missing -99999
            clicom-flags.txt        | --missing -99999 --header-row 0 --time 6,7 --values 8:69:2 --across days
            climexp-frac.dat        |
            climexp-frac.dat        | --time 1 --time-format decimal-year --column 2
            cma-zh.csv              | --trace 32700 --encoding GBK
            cma-zh.csv              | --trace 32700 --encoding GBK --time 年,月,日 --column 5 --unit tenths
            """)
    void twoYearsAreRead(String file, String options) {
        RainReading reading = read(file, options);
        assertThat(year(reading, 2003)).containsExactly(270, 1);
        assertThat(year(reading, 2004)).containsExactly(378, 1);
        assertThat(reading.accepted().years()).hasSize(2);
        assertThat(reading.messages()).doesNotContain("warning");
    }

    /** GSOD's inches are rounded to hundredths. Flagged days hold 0 in place of their rain. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inmet-hourly.csv.gz |                                    | 2003 | 270 | every 60 minutes
            dssat-yyddd.WTH     |                                    | 1983 | 270 | warning: its years have two digits
            dssat-yyddd.WTH     | --time-format yyDDD --century 1900 | 1983 | 270 | daily
            dssat-yyddd.WTH     | --century 2000                     | 2083 | 270 | daily
            cdo_mm_whole.csv.gz |                                    | 2001 | 300 | They are read as mm
            gsod.op.gz          |                                    | 2001 | 300 | inches
            gsod.csv.gz         |                                    | 2001 | 200 | days as incomplete
            canada_flags.dly    |                                    | 2001 | 120 | days as incomplete
            ghcnm4.csv          |                                    | 2001 | 300 | flags 2 totals as incomplete
            """)
    void aYearIsReadWithItsRemark(String file, String options, int year, double mm, String remark) {
        RainReading reading = read(file, options);
        assertThat(year(reading, year)[0]).isCloseTo(mm, within(file.startsWith("gsod") ? 0.5 : 0));
        assertThat(year(reading, year)[1]).isOne();
        assertThat(reading.messages()).contains(remark);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dssat-yyddd.WTH  | --dates serial              | not a spreadsheet's day numbers
            dssat-yyddd.WTH  | --time-format yyDDD         | --century 1900
            clicom-flags.txt | --missing -99999 --column 8 | Leave out 'column'
            imd-seasons.csv  |                             | --where SUBDIVISION=WEST
            cma-zh.csv       |                             | their 'encoding', such as GBK
            cma-zh.csv       | --encoding GBK              | 32700
            """)
    void anOptionThatWouldMisreadTheFileIsRefused(String file, String options, String cure) {
        assertRefused(read(file, options), cure);
    }
}
