package eremos.formats.file;

import eremos.common.input.InputFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/**
 * Keeps the last few things that were worked out from files, while the files stay the same. An experiment reads its
 * scenario once for every run. What is kept is shared, so nothing may change it.
 */
public final class FileCache {
    private static final int SIZE = 32;
    private static final int CHECKED_BYTES = 1 << 16;
    private static final Map<List<?>, SoftReference<Object>> KEPT = new LinkedHashMap<>(SIZE, 1, true);

    private FileCache() {}

    /** The key must hold the {@link #fingerprint} of each file, and all else that the result depends on. */
    public static synchronized <T> T get(List<?> key, Class<T> type, Supplier<T> reader) {
        List<?> typed = List.of(type, key);
        SoftReference<Object> reference = KEPT.get(typed);
        Object result = reference == null ? null : reference.get();
        if (result == null) {
            result = reader.get();
            KEPT.put(typed, new SoftReference<>(result));
            if (KEPT.size() > SIZE) {
                KEPT.remove(KEPT.keySet().iterator().next());
            }
        }
        return type.cast(result);
    }

    /** A small file can be rewritten within one tick of the clock, so its content counts too. */
    public static List<?> fingerprint(InputFile file) {
        if (file.bundled()) {
            return List.of(file);
        }
        File path = new File(file.location());
        CRC32C checksum = new CRC32C();
        try (InputStream stream = file.open()) {
            checksum.update(stream.readNBytes(CHECKED_BYTES));
        } catch (IOException e) {
            // This matches nothing that is kept, so the reader will report the fault.
            return List.of(new Object());
        }
        return List.of(file, path.length(), path.lastModified(), checksum.getValue());
    }
}
