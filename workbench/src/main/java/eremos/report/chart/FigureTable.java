package eremos.report.chart;

import eremos.formats.table.CsvRow;
import java.util.List;

/** The numbers that a figure shows, as CSV. */
public final class FigureTable {
    private final StringBuilder text = new StringBuilder();

    public FigureTable(List<String> heading) {
        add(new CsvRow().texts(heading));
    }

    public void add(CsvRow row) {
        text.append(row.line());
    }

    String text() {
        return text.toString();
    }
}
