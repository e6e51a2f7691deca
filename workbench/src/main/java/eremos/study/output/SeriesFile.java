package eremos.study.output;

import eremos.formats.table.CsvRow;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A table of numbers in CSV. Each row goes to disk at once, so a run that fails keeps those before. */
public final class SeriesFile implements Closeable {
    private final Writer out;
    private final int width;

    public SeriesFile(Path path, List<String> columns) throws IOException {
        width = columns.size();
        out = Files.newBufferedWriter(path);
        out.write(new CsvRow().texts(columns).line());
    }

    /** Values beyond the last column are left out. */
    public void write(double[] row) {
        try {
            out.write(new CsvRow().numbers(Arrays.copyOf(row, width)).line());
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
