package eremos.formats.weather;

import static eremos.formats.weather.SampleGauge.assertRead;
import static eremos.formats.weather.SampleGauge.daily;
import static eremos.formats.weather.SampleGauge.dayFields;
import static eremos.formats.weather.SampleGauge.days;
import static eremos.formats.weather.SampleGauge.format;
import static eremos.formats.weather.SampleGauge.join;
import static eremos.formats.weather.SampleGauge.monthly;
import static eremos.formats.weather.SampleGauge.months;
import static eremos.formats.weather.SampleGauge.tenths;
import static eremos.formats.weather.SampleGauge.year;
import static eremos.formats.weather.SampleGauge.yearByMonth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One gauge's rain, in the layouts that providers and people give it. */
class RainLayoutsTest {
    private static final String MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
    private static final String CLEAN = "date,rain_mm\n" + daily("%tF,%3$s");

    @TempDir
    Path folder;

    static Map<String, String> samples() {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("daily", CLEAN);
        all.put("annual", "Year\tTotal\n1984\t" + SampleGauge.TOTALS[1] + "\n1983\t" + SampleGauge.TOTALS[0] + "\n");
        all.put("year by month", "Rain at Bara\nYear," + MONTHS + ",Annual\n" + yearByMonth("%d", ",%.1f", 10));
        all.put("year by month, bare", " 1983 1984\n" + yearByMonth(" %d", "%7.1f", 10) + " -999\nunits=mm\n");
        all.put(
                "dates across",
                "code,name" + monthly(",%tY-%1$tm").replace("\n", "") + "\nSDN,Sudan"
                        + monthly(",%3$s").replace("\n", ""));
        all.put("day first", "Date;Pluie (mm)\n" + daily("%td/%1$tm/%1$tY;%3$s").replace('.', ','));
        all.put("month first", "Date,Precip (in)\n" + days(d -> format("%tm/%1$td/%1$tY,%.7f", d, tenths(d) / 254.0)));
        all.put("dates in words", "system:time_start,precipitation\n" + daily("\"%tb %1$te, %1$tY\",%3$s"));
        all.put("metres", "time,tp (m)\n" + days(d -> d + "," + tenths(d) / 1e4));
        all.put("flux", "time,pr\n,kg m-2 s-1\n" + days(d -> d + "," + tenths(d) / 864_000.0));
        all.put("station first", daily("62771 %tY %1$tm %1$td %3$6.1f"));
        addServices(all);
        addArchives(all);
        addOtherShapes(all);
        return all;
    }

    private static void addOtherShapes(Map<String, String> all) {
        IntFunction<String> twoYears = m ->
                format(",%s,%s\n", tenths(YearMonth.of(1983, m + 1)) / 10.0, tenths(YearMonth.of(1984, m + 1)) / 10.0);
        all.put(
                "years across",
                "Year,1983,1984\n" + join(12, m -> Month.of(m + 1) + twoYears.apply(m)) + "Jahr,1,2\nDJF,3,4\n");
        all.put("years across, by number", "mes,a1983,a1984\n" + join(12, m -> (m + 1) + twoYears.apply(m)));
        all.put("numbered months", ",1,2,3,4,5,6,7,8,9,10,11,12\n" + yearByMonth("%d", ",%.1f", 10));
        all.put("initials", "Year J F M A M J J A S O N D\n" + yearByMonth("%d", " %.1f", 10));
        all.put(
                "quarters among the months",
                "Year," + MONTHS.replace("Mar,", "Mar,Jan-Mar,") + "\n"
                        + yearByMonth("%d", ",%.1f", 10).replaceAll("(?m)^((?:[^,\n]*,){4})", "$150,"));
        all.put(
                "labels after the dates",
                (daily("chirps.%tY.%1$tm.%1$td,") + "OBJECTID,name|" + daily("%3$s,") + "2005,Bara")
                        .replace("\n", "")
                        .replace('|', '\n'));
        all.put(
                "day-first dates across",
                ("place" + daily(",%td/%1$tm/%1$tY") + "|Bara" + daily(",%3$s"))
                        .replace("\n", "")
                        .replace('|', '\n'));
        all.put(
                "seasons by their initials",
                "YEAR," + MONTHS + ",JF,MAM,JJAS,OND\n"
                        + yearByMonth("%d", ",%.1f", 10).replace("\n", ",1,2,3,4\n"));
        all.put("months in phrases", "Rainfall - (MM),Year,Statistics\n" + monthly("%3$s,%1$tY,%1$tb Average"));
        all.put("months as MN", "YEAR,MN,RF\n" + monthly("%tY,%1$tm,%3$s"));
        for (String heading : List.of("rain_%tb_%1$tY", "rain_%tY_%1$tm")) {
            String names = monthly("," + heading).replace("_0", "_");
            all.put(
                    heading,
                    ("name,pop_2001" + names + "|Bara,500" + monthly(",%3$s"))
                            .replace("\n", "")
                            .replace('|', '\n'));
        }
        all.put(
                "flagged days after a month",
                months(m -> "101,61052000,005, ," + m + dayFields(m, ",%.1f,E", 10, -99_999)));
        all.put(
                "a title with 'data' above uneven rows",
                "*WEATHER DATA : Sadore\n@ INSI      LAT     LONG  ELEV   TAV\n  NESA   13.250    2.300   240  29.0\n@  DATE  SRAD  RAIN  WIND\n"
                        + daily("%tY%1$tj  21.6%3$6.1f"));
        all.put("tags", "code,date,rain\n,#date,#indicator+rain\n" + daily("X,%tF,%3$s"));
        all.put(
                "dekads of the month",
                "year,month,dekad,rain\n"
                        + months(m ->
                                join(3, k -> format("%tY,%1$tm,%d,%s\n", m, k + 1, k == 0 ? tenths(m) / 10.0 : 0))));
        all.put(
                "pentads of the year",
                "year,pentad,rain\n"
                        + months(m -> join(
                                6,
                                k -> format(
                                        "%tY,%d,%s\n",
                                        m, 6 * m.getMonthValue() - 5 + k, k == 0 ? tenths(m) / 10.0 : 0))));
        all.put(
                "a clock without a known name",
                "date,saat,rain\n" + days(d -> format("%tF,12:00 AM,0\n%1$tF,12:00 PM,%s", d, tenths(d) / 10.0)));
        all.put(
                "days of the year and hours",
                "YEAR,DOY,HR,rain\n" + days(d -> format("%tY,%1$tj,0,0\n%1$tY,%1$tj,12,%s", d, tenths(d) / 10.0)));
    }

    private static void addServices(Map<String, String> all) {
        all.put(
                "BoM",
                "Product code,Bureau of Meteorology station number,Year,Month,Day,Rainfall amount (millimetres),"
                        + "Period over which rainfall was measured (days),Quality\n"
                        + daily("IDCJAC0009,015590,%tY,%1$tm,%1$td,%3$s,1,Y")
                                .replace("03,04,0.0,1", "03,04,,")
                                .replaceAll("(03,05,[\\d.]+),1", "$1,2"));
        all.put(
                "DWD",
                "STATIONS_ID;MESS_DATUM;QN_3;  FX;QN_4; RSK;RSKF; TMK;eor\n"
                        + daily("   44;%tY%1$tm%1$td;-999;-999;  5;%3$6.1f;  6; 1.2;eor"));
        all.put(
                "KNMI",
                "DR = Precipitation duration (in 0.1 hour)\nRH = Daily precipitation amount (in 0.1 mm) (-1 for <0.05 mm)\n"
                        + "RHX = Maximum hourly precipitation amount (in 0.1 mm)\n\n# STN,YYYYMMDD,   DR,   RH,  RHX\n\n"
                        + daily("  260,%tY%1$tm%1$td,    3,%2$5d,    2").replace("07,    3,    0", "07,    3,   -1"));
        all.put(
                "hourly",
                "# RH : hourly rain (in 0.1 mm)\n# STN,YYYYMMDD,HH,RH\n"
                        + days(d -> join(
                                4, h -> format("260,%tY%1$tm%1$td,%d,%d\n", d, 6 * h + 6, h == 3 ? tenths(d) : 0))));
        all.put(
                "Met Office",
                "Somewhere\nLocation 5078E 1767N, 25m amsl\nMissing data is marked by  ---.\n"
                        + "   yyyy  mm   tmax      af    rain     sun\n              degC    days      mm   hours\n"
                        + monthly("   %tY  %1$tm    8.9    ---   %3$6.1f*   55.1#  Provisional"));
        all.put(
                "HadUKP",
                "Daily precipitation (mm).\nFormat is YEAR, MONTH, 1-31 daily values.\n"
                        + months(m ->
                                format("%5d%5d", m.getYear(), m.getMonthValue()) + dayFields(m, "%7.2f", 10, -99.99)));
        all.put(
                "ECA&D",
                "FILE FORMAT (MISSING VALUE CODE IS -9999):\n24-28 RR   : precipitation amount in 0.1 mm\n\n"
                        + "STAID, SOUID,    DATE,   RR, Q_RR\n" + daily("   230,  1234,%tY%1$tm%1$td,%2$5d,    0"));
        all.put(
                "Canada",
                "Date/Time,Year,Month,Day,Total Rain (mm),Total Snow (cm),Total Precip (mm),Total Precip Flag\n"
                        + daily("%tF,%1$tY,%1$tm,%1$td,0.0,0.0,%3$s,"));
    }

    private static void addArchives(Map<String, String> all) {
        all.put("NOAA in tenths", "STATION,DATE,PRCP,PRCP_ATTRIBUTES\n" + daily("SU000062771,%tF,\"%2$5d\",\",,E\""));
        all.put("NOAA in mm", "STATION,NAME,DATE,PRCP\n" + daily("SU000062771,\"EL OBEID, SU\",%tF,%3$s"));
        all.put(
                "NOAA ruled",
                "STATION           STATION_NAME   DATE     PRCP    \n----------------- -------------- -------- --------\n"
                        + daily("GHCND:SU000062771    EL OBEID SU %tY%1$tm%1$td %3$s"));
        all.put(
                "GHCN-Daily",
                months(m -> format("SU000062771%tY%1$tmTMAX", m)
                        + "  321  E".repeat(31)
                        + format("\nSU000062771%tY%1$tmPRCP", m)
                        + dayFields(m, "%5.0f  E", 1, -9999)));
        all.put(
                "GHCN by station",
                daily("SU000062771,%tY%1$tm%1$td,TMAX,321,,,E,\nSU000062771,%1$tY%1$tm%1$td,PRCP,%2$d,,,E,"));
        all.put("GHCN-Monthly 2", yearByMonth("148627710000%d", "%5.0f", 1));
        all.put(
                "GHCN-Monthly 4",
                monthly("SU000062771," + format("%-40s", "EL OBEID, SU")
                        + ",  13.1700,   30.2300,   574.0,%tY%1$tm,%2$6d, , ,D, 12345"));
        all.put("USHCN", yearByMonth("USH00011084 %d", "%6.0fa  ", 1));
        all.put("Canada's archive", months(m -> format("6158350%tY%1$tm012", m) + dayFields(m, "%06.0f ", 1, -99_999)));
        all.put(
                "POWER daily",
                "-BEGIN HEADER-\nT2M   Temperature (C)\nPRECTOTCORR   Precipitation Corrected (mm/day)\n-END HEADER-\n"
                        + "YEAR,DOY,T2M,PRECTOTCORR\n" + daily("%tY,%1$tj,21.5,%3$s"));
        all.put(
                "POWER monthly",
                "PRECTOTCORR   Precipitation (mm/day)\nPRECTOTCORR_SUM   Precipitation Sum (mm)\nPARAMETER,YEAR,"
                        + MONTHS + "\n" + yearByMonth("PRECTOTCORR,%d", ",%.2f", 300)
                        + yearByMonth("PRECTOTCORR_SUM,%d", ",%.1f", 10));
        all.put(
                "DSSAT",
                "*WEATHER DATA : Sadore\n@ INSI      LAT     LONG\n  NESA   13.250    2.300\n@  DATE  SRAD  TMAX  TMIN  RAIN\n"
                        + daily("%tY%1$tj  21.6  29.0  13.9%3$6.1f"));
    }

    static Stream<Named<String>> layouts() {
        return samples().entrySet().stream().map(sample -> Named.of(sample.getKey(), sample.getValue()));
    }

    private RainReading read(String text, Charset charset) throws IOException {
        return RainReading.of(
                Files.write(folder.resolve("rain.txt"), text.getBytes(charset)).toString());
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesTheSameRain(String text) throws IOException {
        assertRead(read(text, StandardCharsets.UTF_8));
        assertRead(read(text.replace("\n", "\r\n\r\n"), StandardCharsets.UTF_16));
    }

    @Test
    void aTableAsPeopleSaveItGivesTheSameRain() throws IOException {
        for (String text : List.of(
                CLEAN.replace(',', ';').replace('.', ','),
                "\uFEFF" + CLEAN,
                CLEAN.replace('\n', '\r'),
                "Rain at El Obeid, 1983 to 1984\n,\n" + CLEAN + ",\n,\nTotal,594.4\n",
                CLEAN.toUpperCase(Locale.ROOT),
                CLEAN.replace(",", ",\u00A0"),
                CLEAN.replace(",", "   "))) {
            assertRead(read(text, StandardCharsets.UTF_8));
        }
    }

    @Test
    void noaaTablesWithTwoDecimalsAreInInches() throws IOException {
        String csv =
                "STATION,DATE,PRCP\n" + days(d -> "USW00023183," + d + (d.getDayOfMonth() == 5 ? ",0.25" : ",0.00"));
        assertThat(year(read(csv, StandardCharsets.UTF_8), 1984)).containsExactly(76.2, 1);
        String divisions = "0205011984" + "   0.25".repeat(12) + "\n0205021984" + "  61.20".repeat(12) + "\n";
        assertThat(year(read(divisions, StandardCharsets.UTF_8), 1984)).containsExactly(76.2, 1);
    }

    @Test
    void aModelsTableMayHaveThirtyDaysInEveryMonth() throws IOException {
        String csv = "date,pr (mm/day)\n" + join(360, i -> format("2050-%02d-%02d,0.5\n", i / 30 + 1, i % 30 + 1));
        assertThat(year(read(csv, StandardCharsets.UTF_8), 2050)).containsExactly(180, 1);
    }

    @Test
    void aDateRepeatedWithItsValueCountsOnceAndLeavesItsGap() throws IOException {
        RainReading reading = read(CLEAN.replace("1983-07-06,0.0", "1983-07-05,17.8"), StandardCharsets.UTF_8);
        assertThat(year(reading, 1983))
                .containsExactly(new double[] {SampleGauge.TOTALS[0], 364 / 365.0}, within(1e-6));
        assertThat(reading.messages()).contains("line 188 repeats 1983-07-05");
    }

    @Test
    void packedFilesAreReadAsTheyWereDownloaded() throws IOException {
        Path gzip = folder.resolve("rain.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
        }
        assertRead(RainReading.of(gzip.toString()));
        assertRead(RainReading.of(zip("rain.zip", Map.of("Note.txt", "About the gauge", "Data.csv", CLEAN))));
    }

    private String zip(String name, Map<String, String> files) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return folder.resolve(name).toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWorkbookIsSearchedForItsRainInEitherDateSystem(boolean from1904) throws IOException {
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        String text = "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>";
        String rows = "<row r='2'>" + format(text, "B2", "Day") + format(text, "C2", "Rainfall") + "</row>"
                + days(d -> format(
                        "<row r='%d'><c r='B%1$d' s='1'><v>%d</v></c><c r='C%1$d'><f>1</f><v>%s</v></c></row>",
                        ChronoUnit.DAYS.between(LocalDate.of(1982, 12, 29), d),
                        ChronoUnit.DAYS.between(zero, d),
                        tenths(d) / 10.0));
        String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        String book = zip(
                "rain.xlsx",
                Map.of(
                        "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='" + types + "sheet.main+xml'/>"
                                + "<Override PartName='/xl/styles.xml' ContentType='" + types + "styles+xml'/></Types>",
                        "xl/workbook.xml",
                        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr date1904='"
                                + from1904
                                + "'/><sheets><sheet name='About' sheetId='1' r:id='a'/><sheet name='Data' sheetId='2' r:id='b'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='b.xml'/></Relationships>",
                        "xl/styles.xml",
                        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
                        "xl/a.xml",
                        "<worksheet><sheetData><row r='1'>" + format(text, "A1", "Notes")
                                + "</row></sheetData></worksheet>",
                        "xl/b.xml",
                        "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
        assertRead(RainReading.of(book));
        SampleGauge.assertRefused(RainReading.of(book, "--sheet", "Dat"), "Did you mean 'Data'?");
    }
}
