package eremos.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quoting follows RFC 4180, with the leniency that hand-made files need. In the cases, a bar separates the cells. */
class TableReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '~', textBlock = """
        COMMAS     @ a, b ,,c,                   @ a|b||c|
        COMMAS     @ "El Obeid, SU", " 1,5" ,2   @ El Obeid, SU|1,5|2
        COMMAS     @ "the ""old"" gauge",""      @ the "old" gauge|
        COMMAS     @ 5" gauge,12,8" gauge        @ 5" gauge|12|8" gauge
        COMMAS     @ "1984","12                  @ 1984|"12
        COMMAS     @ 1984,"21"1                  @ 1984|"21"1
        COMMAS     @ "Bara "North"","8" gauge",5 @ Bara "North"|8" gauge|5
        SEMICOLONS @ 1,5;"a;b"                   @ 1,5|a;b
        SPACES     @ 1   "two words"  3          @ 1|two words|3
        ONE_COLUMN @ 250,5; 3                    @ 250,5; 3
        """)
    void aLineIsSplitOutsideItsQuotes(TableReader reader, String line, String cells) {
        assertThat(reader.cells(line)).containsExactly(cells.split("\\|", -1));
    }

    @Test
    void anEmptyCellBetweenTabsIsKept() {
        assertThat(TableReader.TABS.cells("\t\"a\"\t\t1")).containsExactly("", "a", "", "1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '~', textBlock = """
        COMMAS     @ 1,[2, [3, 4]],5             @ 1|[2, [3, 4]]|5
        COMMAS     @ {a: "x", b: "y"},["p", "q"] @ {a: "x", b: "y"}|["p", "q"]
        SEMICOLONS @ "dry [or; not";2            @ dry [or; not|2
        COMMAS     @ 1,"dry, and hot             @ 1|dry, and hot
        COMMAS     @ "a" "b,250                  @ "a" "b|250
        SPACES     @ 1  {a: 1, b: 2}             @ 1|{a: 1, b: 2}
        """)
    void bracketsMayKeepACellTogether(TableReader reader, String line, String cells) {
        assertThat(reader.cellsWithBrackets(line)).containsExactly(cells.split("\\|", -1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {"1,5;2 3@SEMICOLONS", "a, b|c@BARS", "a, b@COMMAS", "a b@SPACES", "a@ONE_COLUMN"})
    void theRarestSeparatorThatOccursIsChosen(String line, TableReader expected) {
        assertThat(TableReader.choose(reader -> reader.occursIn(line), TableReader.ONE_COLUMN))
                .isEqualTo(expected);
    }

    @Test
    void rowsKeepTheirLineNumbersPastBlankLinesAndQuotedLineEnds() {
        List<String> lines = List.of("A 5\" gauge", "year;\"", "rain\"", "", "1983;210,5;;", "1984 120");
        List<TableRow> rows = TimeSeriesText.rows(lines, null, new ReadingNotes());
        assertThat(rows).extracting(TableRow::line).containsExactly(1, 2, 5, 6);
        assertThat(rows)
                .extracting(row -> String.join("|", row.cells()))
                .containsExactly("A 5\" gauge", "year|rain", "1983|210,5", "1984|120");
    }

    @Test
    void writtenCellsAreReadBackAndAreNeverFormulas() {
        String line = new CsvRow()
                .texts("a,b", "say \"x\"", "=1+1", "-5")
                .quotedText("[1]")
                .values(List.of(0.1, 3.0, Double.NaN, true))
                .line();
        assertThat(line).isEqualTo("\"a,b\",\"say \"\"x\"\"\",'=1+1,-5,\"[1]\",0.1,3,,true\n");
        assertThat(TableReader.COMMAS.cells(line.strip()))
                .containsExactly("a,b", "say \"x\"", "'=1+1", "-5", "[1]", "0.1", "3", "", "true");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "12,5|12.5",
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1 234|1234",
                "12.5 mm|12.5",
                "7*|7",
                "−3|-3",
                "1,23.4|NaN",
                "0x10|NaN"
            })
    void aNumberIsReadAsAnyCountryWritesIt(String cell, double number) {
        assertThat(Double.valueOf(CellParser.number(cell))).isEqualTo(Double.valueOf(number));
    }
}
