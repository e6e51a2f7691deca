package eremos.study.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A table to which a run adds rows as it goes. Each addition reaches the file at once, so a run that fails keeps it. */
public final class AppendedTable {
    private final Path path;

    /** Writes the heading, unless the file is there already, as it is when a run resumes. */
    public AppendedTable(Path path, String heading) throws IOException {
        this.path = path;
        if (!Files.exists(path)) {
            Files.writeString(path, heading);
        }
    }

    public void add(CharSequence rows) {
        try {
            Files.writeString(path, rows, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
