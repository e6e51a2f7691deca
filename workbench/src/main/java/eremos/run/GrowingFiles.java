package eremos.run;

import eremos.input.InputException;
import eremos.output.MapsFile;
import eremos.output.MovesFile;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import eremos.survey.IndicatorLog;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;

/** The files to which a run only adds. A checkpoint notes how far each had come, and resuming cuts them back to that. */
final class GrowingFiles {
    static final List<String> NAMES = List.of(MapsFile.FILE, IndicatorLog.FILE, MovesFile.FILE);

    private static final class Mark {
        final CRC32C checksum = new CRC32C();
        long length;

        /** Takes the checksum on, to a new length. */
        void extend(RandomAccessFile file, String name, long end) throws IOException {
            // The count of records, which is the one thing in maps.nc that changes, is left out.
            long at = Math.max(length, name.equals(MapsFile.FILE) ? 2 * Integer.BYTES : 0);
            file.seek(at);
            for (byte[] chunk = new byte[1 << 16]; at < end; at += chunk.length) {
                int count = (int) Math.min(chunk.length, end - at);
                file.readFully(chunk, 0, count);
                checksum.update(chunk, 0, count);
            }
            length = end;
        }
    }

    private final Path folder;
    private final Map<String, Mark> marks = new HashMap<>();

    GrowingFiles(Path folder) {
        this.folder = folder;
    }

    void clear() throws IOException {
        for (String name : NAMES) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    /** Makes sure that they are on the disk, and says how far they reach. */
    byte[] save() throws IOException {
        StateWriter out = new StateWriter();
        for (String name : NAMES) {
            if (Files.exists(folder.resolve(name))) {
                try (RandomAccessFile file =
                        new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
                    file.getFD().sync();
                    Mark mark = marks.computeIfAbsent(name, key -> new Mark());
                    mark.extend(file, name, file.length());
                    out.text(name).count(mark.length).count(mark.checksum.getValue());
                }
            }
        }
        return out.toBytes();
    }

    void restore(byte[] saved, String cure) throws IOException {
        for (StateReader in = new StateReader(saved); in.hasMore(); ) {
            String name = in.text();
            long length = in.count();
            long checksum = in.count();
            Path path = folder.resolve(name);
            Mark mark = marks.computeIfAbsent(name, key -> new Mark());
            if (NAMES.contains(name) && Files.exists(path) && Files.size(path) >= length) {
                try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
                    mark.extend(file, name, length);
                    if (mark.checksum.getValue() == checksum) {
                        file.setLength(length);
                        continue;
                    }
                }
            }
            throw new InputException(path, "this file is missing, or has changed since the checkpoint. " + cure);
        }
    }
}
