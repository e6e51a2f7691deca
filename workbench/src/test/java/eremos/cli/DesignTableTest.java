package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of points with thousands and remarks. In them, RAIN is a key and a slash ends a line. */
@Tag("slow")
class DesignTableTest {
    private static final String RAIN = "climate.rain.mean_mm";

    @TempDir
    Path folder;

    private int made;

    private CliFixture.Result attempt(String table) throws IOException {
        CliFixture cli = new CliFixture(folder);
        cli.write("small.yaml", CliFixture.SMALL);
        cli.write("t.csv", table.replace("RAIN", RAIN).replace('/', '\n'));
        return experiment(cli.write("e.yaml", "scenario: small.yaml\ndesign: {table: t.csv}\n"));
    }

    private CliFixture.Result experiment(String file) {
        Path out = folder.resolve("out" + made++);
        CliFixture.Result reply = new CliFixture(folder).type("experiment", file, "--out", out.toString());
        return new CliFixture.Result(reply.exit(), reply.out(), reply.err(), out);
    }

    /** A column of runs.csv, in the order of the table's rows. */
    private static List<String> column(CliFixture.Result reply, String name) throws IOException {
        assertThat(reply.exit()).as(reply.err()).isZero();
        return ResultFiles.rows(reply.folder().resolve("runs.csv")).stream()
                .sorted(Comparator.comparing(row -> row.get("point")))
                .map(row -> row.get(name))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            RAIN;land.parameters.decay;title/250,5;0,15;dry site/1.200;0,2;wet site | 250,5 | 250.5
            RAIN;land.parameters.decay/250;0,15/1.200;0,2                           | 0,15  | 250
            RAIN/250,5/1.200                                                        | 250,5 | 250.5
            RAIN,land.parameters.decay/"250,5",0.15/1.200,0.2                       | 250,5 | 250.5
            """)
    void aPointThatMaySetOffThousandsIsRefusedAmongDecimalCommas(String table, String comma, String first)
            throws IOException {
        InputTexts.assertRefused(attempt(table), "t.csv, line 3", "'1.200'", "decimal commas", comma, "1200", "1.2000");
        assertThat(column(attempt(table.replace("1.200", "1200")), RAIN)).containsExactly(first, "1200");
        assertThat(column(attempt(table.replace("1.200", "1.2000")), RAIN)).containsExactly(first, "1.2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RAIN;time.years/2;1/1.200;2                        | true
            RAIN/250/1.200                                     | true
            RAIN;land.parameters.decay/250;0.15/1.200;0.2      | false
            RAIN;land.parameters.decay/250.5;0,15/1.200;0,2    | false
            RAIN,time.years/2,1/1.200,2                        | false
            RAIN,notes/2.5,"a, b"/1.200,c                      | false
            """)
    void elsewhereItIsADecimalPointWithAWarningIfThatIsInDoubt(String table, boolean doubt) throws IOException {
        CliFixture.Result reply = attempt(table);
        assertThat(column(reply, RAIN)).endsWith("1.2");
        assertThat(reply.err().contains("read as 1.2. Write 1200")).isEqualTo(doubt);
    }

    @Test
    void remarksChangeNothingAndFollowTheirRowsIntoTheResults() throws IOException {
        CliFixture.Result reply = attempt("id;RAIN;Comment;notes/7;250,5;\"dry [or; not\";=1+1/8;400/9;300;;1.200");
        assertThat(reply.err()).doesNotContain("warning");
        assertThat(column(reply, "mean_biomass_t_km2"))
                .isEqualTo(column(attempt("RAIN/250.5/400/300"), "mean_biomass_t_km2"));
        assertThat(column(reply, "id")).containsExactly("7", "8", "9");
        assertThat(column(reply, "Comment")).containsExactly("\"dry [or; not\"", "", "");
        assertThat(column(reply, "notes")).containsExactly("'=1+1", "", "1.200");
        CliFixture.Result again =
                experiment(reply.folder().resolve("experiment.yaml").toString());
        assertThat(again.folder().resolve("runs.csv"))
                .hasSameBinaryContentAs(reply.folder().resolve("runs.csv"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            RAIN,land.parameters.decya/250,0.1 | 2 | Did you mean 'decay'
            RAIN,lnad.erosion/250,true         | 2 | Did you mean 'land'
            RAIN,peopel.kind/250,none          | 2 | Did you mean 'people'
            RAIN,decay/250,0.1                 | 2 | the column 'decay' holds values
            RAIN,land_erosion/250,TRUE         | 2 | the column 'land_erosion' holds values
            RAIN,notes/250,dry, and hot        | 2 | in quotes
            notes,RAIN/dry                     | 2 | this row has 1 value
            RAIN,titel/250,dry                 | 0 | the column 'titel' is no scenario key, so it changes nothing
            RAIN,notes/250,5/300,dry           | 0 | '5' is taken as a remark
            site,RAIN/a,250/b,350/Mean,300     | 0 | line 4: the row 'Mean' is run like any other
            """)
    void whatMayBeAMistakeIsNeverPassedOverInSilence(String table, int exit, String message) throws IOException {
        CliFixture.Result reply = attempt(table);
        assertThat(reply.err()).contains(message);
        assertThat(reply.exit()).isEqualTo(exit);
    }

    @Test
    void theAdvisedHeadingsAndQuotesWork() throws IOException {
        CliFixture.Result reply = attempt("RAIN,land.parameters.decay,note decay,notes/250,0.1,0.3,\"dry, and hot\"");
        assertThat(reply.err()).doesNotContain("warning");
        assertThat(column(reply, "land.parameters.decay")).containsExactly("0.1");
        assertThat(column(reply, "note decay")).containsExactly("0.3");
        assertThat(column(attempt("RAIN,status/250,planned"), "note status")).containsExactly("planned");
    }

    @Test
    void aHeadingsLineAndAnEncodingMayBeStated() throws IOException {
        CliFixture cli = new CliFixture(folder);
        cli.write("small.yaml", CliFixture.SMALL);
        Files.writeString(folder.resolve("t.csv"), "climate\n" + RAIN + ",site\n250,民勤\n", Charset.forName("GBK"));
        String design = "design: {table: t.csv, header_row: 2, encoding: GBK}";
        CliFixture.Result reply = experiment(cli.write("e.yaml", "scenario: small.yaml\n" + design));
        assertThat(column(reply, "site")).containsExactly("民勤");
        assertThat(column(experiment(reply.folder().resolve("experiment.yaml").toString()), "site"))
                .containsExactly("民勤");
    }

    @Test
    void aStrayQuoteSpoilsOnlyItsOwnCell() throws IOException {
        InputTexts.assertRefused(attempt("RAIN/\"21\"1"), "t.csv, line 2");
        assertThat(column(attempt("note,RAIN/\"a\" \"b,250/\"8\" gauge\",300"), RAIN))
                .containsExactly("250", "300");
    }
}
