package eremos.checkpoint;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file so that, whenever the process or the machine stops, it is either the old one or the whole new one. */
public final class AtomicFile implements Closeable {
    public static final String DRAFT = ".part";

    private final Path path;
    private final Path draft;
    private final FileChannel channel;
    private final OutputStream out;

    public AtomicFile(Path path) throws IOException {
        this.path = path;
        draft = path.resolveSibling(path.getFileName() + DRAFT);
        channel = FileChannel.open(
                draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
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
        Files.move(draft, path, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Throws away a draft that was not committed. */
    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(draft);
    }
}
