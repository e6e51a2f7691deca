package eremos.study.folder;

import eremos.common.input.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A file lock that keeps two commands from writing to one folder. The system frees it however the process ends. */
public final class FolderLock implements Closeable {
    /** The file is never removed, since two processes could then lock two different files. */
    static final String FILE = ".lock";

    /** Opening and closing the file a second time in this process would free the lock. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path real;
    private final FileChannel channel;

    FolderLock(Path folder) throws IOException {

        real = folder.toRealPath();
        if (!HELD.add(real)) {
            throw busy(folder);
        }
        try {
            channel = FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            HELD.remove(real);
            throw e;
        }
        if (!lock()) {
            close();
            throw busy(folder);
        }
    }

    /** Refuses a folder that is being written to. */
    public static void requireFree(Path folder) throws IOException {
        if (Files.isWritable(folder.resolve(FILE))) {
            new FolderLock(folder).close();
        }
    }

    private boolean lock() {
        try {
            return channel.tryLock() != null;
        } catch (IOException e) {
            // Some cluster file systems are mounted without locks, and must still be usable.
            return true;
        }
    }

    private static InputException busy(Path folder) {
        return new InputException(
                folder,
                "another Eremos is writing to this folder. Wait for it to end, or stop it, or choose another folder.");
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(real);
        }
    }
}
