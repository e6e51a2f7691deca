package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.agents.weather.Climate;
import eremos.common.input.InputFile;
import eremos.study.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layout that {@code eremos rain} prints can be pasted into a scenario, which then has the same rain. */
@Tag("slow")
class PrintedLayoutTest {
    private static final Path TABLES =
            Path.of(System.getProperty("eremos.top"), "formats/src/test/resources/eremos/formats/weather/tables");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            canada_flags.dly        |                                      | across: days
            cdo_mm_whole.csv.gz     |                                      | column: PRCP
            clicom-flags.txt        | --missing -99999                     | values: "8:68:2"
            climexp-frac.dat        |                                      | time_format: decimal-year
            cma-zh.csv              | --trace 32700 --encoding GBK         | encoding: GBK
            dssat-comments.WTH      |                                      | header_row: 10
            dssat-yyddd.WTH         | --time-format yyDDD --century 1900   | century: 1900
            funceme-dias.txt        | --missing 888,999                    | values: "Dia1:Dia31"
            gee-bands-across.csv    |                                      | across: dates
            ghcnm4.csv              |                                      | time: [date]
            gsod.csv.gz             | --header-row 1 --time DATE           | time: [DATE]
            gsod.op.gz              |                                      | header_row: 0
            imd-seasons.csv         | --where SUBDIVISION=WEST             | where: {SUBDIVISION: WEST}
            inmet-hourly.csv.gz     |                                      | time: [Data, Hora UTC]
            instat-years-across.csv | --values 2:3 --across years          | time: [doy]
            tamsat-pentad-ends.csv  | --column rfe_filled --dated-by end   | dated_by: end
            wfp-hxl.csv             | --where ADM2_PCODE=XX01 --column rfh | header_row: 1
            """)
    void aPastedLayoutGivesTheSameRain(String name, String options, String key) throws IOException {
        CliFixture cli = new CliFixture(folder);
        Path file = Files.copy(TABLES.resolve(name), folder.resolve(name));
        Stream<String> flags = options == null ? Stream.empty() : Stream.of(options.split(" "));
        CliFixture.Result reply = cli.type(
                Stream.concat(Stream.of("rain", file.toString()), flags).toArray(String[]::new));
        String layout =
                reply.err().lines().filter(line -> line.startsWith("    ")).collect(Collectors.joining("\n"));
        assertThat(layout).as(reply.err()).contains(key);

        String scenario = CliFixture.SMALL
                .replace("time: {start: 1950, years: 4}\n", "")
                .replace("{kind: constant, mean_mm: 500}", "\n    kind: record\n    file: " + name + "\n" + layout);
        InputFile pasted = InputFile.file(Path.of(cli.write("pasted.yaml", scenario)));
        Climate climate =
                ScenarioReader.read(pasted, List.of()).setup().conditions().climate();
        assertThat(reply.out().lines().skip(1)).isNotEmpty().allSatisfy(line -> {
            String[] row = line.split(",", -1);
            assertThat(climate.rain().year(1, Integer.parseInt(row[0])).totals()[0])
                    .isCloseTo(Double.parseDouble(row[1]), Offset.offset(1e-6));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "--century, 19, such as 1900",
        "--encoding, klingon, such as UTF-8",
        "--time-format, iso, decimal-year",
        "--across, weeks, months"
    })
    void aFlagThatCannotBeUsedIsRefusedByName(String flag, String value, String cure) {
        CliFixture.Result reply =
                new CliFixture(folder).type("rain", TABLES.resolve("ghcnm4.csv").toString(), flag, value);
        InputTexts.assertRefused(reply, flag + " " + value, cure);
    }
}
