package eremos.report.experiment;

import eremos.formats.table.CsvRow;
import eremos.study.folder.AtomicFile;
import eremos.study.folder.ResultFolder;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Tables that are being written. None replaces an older one until all are whole. */
final class PendingTables implements Closeable {
    private final ResultFolder folder;
    private final Map<String, AtomicFile> files = new LinkedHashMap<>();

    PendingTables(ResultFolder folder) {
        this.folder = folder;
    }

    AtomicFile open(String name, CsvRow heading) throws IOException {
        AtomicFile file = folder.draft(name);
        files.put(name, file);
        file.append(heading.line());
        return file;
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
