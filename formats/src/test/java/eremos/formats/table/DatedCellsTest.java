package eremos.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.formats.file.Origin;
import eremos.formats.time.TimeStamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DatedCellsTest {
    @Test
    void oneLayoutReadsEveryDistrictOfATableOfAnyQuantity() {
        List<String> lines = new ArrayList<>(List.of("pcode,year,month,ndvi"));
        for (int month = 0; month < 60; month++) {
            for (int district = 0; district < 70; district++) {
                lines.add("D" + district + "," + (2013 + month / 12) + "," + (month % 12 + 1) + ",-" + district + "."
                        + month);
            }
        }
        ReadingNotes notes = new ReadingNotes();
        OptionSpelling spelling = new OptionSpelling("");
        DataTable table = TableFinder.find(
                        new Origin("test"),
                        TimeSeriesText.rows(lines, null, notes),
                        TableLayout.UNSTATED,
                        name -> false)
                .orElseThrow();
        TableLayout layout = new LayoutFinder(table, TableLayout.UNSTATED, spelling, true).layout(notes);
        Map<String, DataTable> districts = table.split(table.column("pcode"));

        assertThat(layout.time()).containsExactly("year", "month");
        assertThat(districts).hasSize(70);
        districts.forEach((code, rows) -> {
            List<DatedCells.Cell> cells = new DatedCells(rows, layout, spelling)
                    .readColumn(table.column("ndvi"), notes)
                    .cells();
            assertThat(cells).hasSize(60);
            assertThat(cells.get(15).stamp()).isEqualTo(new TimeStamp(2014, 4, 0, 0));
            assertThat(cells.get(15).text()).isEqualTo("-" + code.substring(1) + ".15");
        });
    }
}
