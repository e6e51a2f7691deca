package eremos.output;

import eremos.input.Numbers;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A table of numbers in CSV. Each row goes to disk at once, so a run that fails keeps those before. */
public final class SeriesFile implements Closeable {
    private final Writer out;

    public SeriesFile(Path path, List<String> columns) throws IOException {
        out = Files.newBufferedWriter(path);
        out.write(String.join(",", columns) + "\n");
    }

    public void write(double[] row) {
        try {
            out.write(Arrays.stream(row)
                    .mapToObj(value -> Double.isNaN(value) ? "" : Numbers.exact(value))
                    .collect(Collectors.joining(",", "", "\n")));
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
