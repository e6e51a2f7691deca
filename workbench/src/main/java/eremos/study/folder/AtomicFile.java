package eremos.study.folder;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file so that, whenever the process or the machine stops, it is either the old one or the whole new one. Its
 * draft has a random name, which no file of the user's has.
 */
public final class AtomicFile implements Closeable {
    private static final String DRAFT_PREFIX = ".eremos-";
    private static final String DRAFT_SUFFIX = ".part";

    /** Moves a finished draft to its final name. */
    public interface Renaming {
        void rename(Path draft, Path path) throws IOException;
    }

    /** Fills a draft, for a writer that needs a path. */
    public interface Writing {
        void to(Path draft) throws IOException;
    }

    private final Path path;
    private final Path draft;
    private final Renaming renaming;
    private final FileChannel channel;
    private final OutputStream out;

    public AtomicFile(Path path) throws IOException {
        this(path, AtomicFile::rename);
    }

    public AtomicFile(Path path, Renaming renaming) throws IOException {
        this.path = path;
        this.renaming = renaming;
        String random = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        draft = path.resolveSibling(DRAFT_PREFIX + random + DRAFT_SUFFIX);
        channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
    }

    public static void write(Path path, byte[] bytes) throws IOException {
        try (AtomicFile file = new AtomicFile(path)) {
            file.append(bytes);
            file.commit();
        }
    }

    public static void write(Path path, String text) throws IOException {
        write(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void rename(Path draft, Path path) throws IOException {
        Files.move(draft, path, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes the drafts that killed processes left in a folder, if it exists. */
    public static void removeDrafts(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            String glob = DRAFT_PREFIX + "[0-9a-f]".repeat(2 * Long.BYTES) + DRAFT_SUFFIX;
            try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, glob)) {
                for (Path left : drafts) {
                    Files.deleteIfExists(left);
                }
            }
        }
    }

    public void append(byte[] bytes) throws IOException {
        // A channel copies all that it is given into native memory, and keeps that buffer.
        for (int from = 0; from < bytes.length; from += 1 << 20) {
            out.write(bytes, from, Math.min(1 << 20, bytes.length - from));
        }
    }

    public void append(String text) throws IOException {
        append(text.getBytes(StandardCharsets.UTF_8));
    }

    public void commit() throws IOException {
        out.flush();
        channel.force(false);
        channel.close();
        renaming.rename(draft, path);
    }

    /** Lets a writer fill the draft, then commits and closes the file. */
    public void fill(Writing writing) throws IOException {
        try (AtomicFile file = this) {
            writing.to(draft);
            file.commit();
        }
    }

    /** Throws away a draft that was not committed. */
    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(draft);
    }
}
