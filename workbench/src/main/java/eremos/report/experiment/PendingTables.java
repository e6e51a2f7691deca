package eremos.report.experiment;

import eremos.formats.table.CsvRow;
import eremos.study.folder.AtomicFile;
import eremos.study.folder.ResultFolder;
import eremos.study.statistics.Estimate;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The CSV tables of a report, while they are being written. None replaces an older one until all are complete. */
final class PendingTables implements Closeable {
    private final ResultFolder folder;
    private final Map<String, AtomicFile> files = new LinkedHashMap<>();

    PendingTables(ResultFolder folder) {
        this.folder = folder;
    }

    /** A table that rows can be added to. */
    interface Table {
        /** A cell may be a number, a text or an estimate, which takes three columns; or a list or array of cells. */
        void row(Object... cells) throws IOException;
    }

    /** Begins a table, whose heading is given as a row is. */
    Table open(String name, Object... heading) throws IOException {
        AtomicFile file = folder.draft(name);
        files.put(name, file);
        Table table = cells -> file.append(append(new CsvRow(), List.of(cells)).line());
        table.row(heading);
        return table;
    }

    /** The headings of some columns, given with spaces between them. */
    static List<String> columns(String names) {
        return List.of(names.split(" "));
    }

    /** The headings of an estimate's three columns. */
    static List<String> withInterval(String name) {
        return List.of(name, name + "_low", name + "_high");
    }

    /** The same for several estimates, given with spaces between them. */
    static List<String> withIntervals(String names) {
        return columns(names).stream()
                .flatMap(name -> withInterval(name).stream())
                .toList();
    }

    private static CsvRow append(CsvRow row, Object cell) {
        if (cell instanceof List<?> cells) {
            cells.forEach(each -> append(row, each));
            return row;
        } else if (cell instanceof Estimate estimate) {
            return row.numbers(estimate.toArray());
        } else if (cell instanceof double[] numbers) {
            return row.numbers(numbers);
        }
        return cell instanceof Number number ? row.numbers(number.doubleValue()) : row.text(cell.toString());
    }

    Set<String> names() {
        return files.keySet();
    }

    void commit() throws IOException {
        for (AtomicFile file : files.values()) {
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        for (AtomicFile file : files.values()) {
            file.close();
        }
    }
}
