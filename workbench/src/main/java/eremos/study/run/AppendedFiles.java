package eremos.study.run;

import eremos.common.input.InputException;
import eremos.common.state.SavedState;
import eremos.study.output.HouseholdsFile;
import eremos.study.output.MapsFile;
import eremos.study.output.MovesFile;
import eremos.study.output.RegionMovesFile;
import eremos.study.output.RegionsFile;
import eremos.study.patterns.IndicatorsFile;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;

/**
 * The files to which a run only appends. A checkpoint notes the length and checksum of each, and resuming cuts them
 * back to that.
 */
final class AppendedFiles {
    private static final class Position {
        final CRC32C checksum = new CRC32C();
        long length;

        /** Extends the checksum to a new length. */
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
    private final Set<String> names;
    private final Map<String, Position> positions = new HashMap<>();

    AppendedFiles(Path folder, Scenario scenario) {
        this.folder = folder;
        names = of(scenario).keySet();
    }

    /** Those that a scenario's run writes, and how each begins. */
    static Map<String, String> of(Scenario scenario) {
        Map<String, String> files = new LinkedHashMap<>(Map.of(MapsFile.FILE, MapsFile.BEGINNING));
        if (scenario.wants("indicators")) {
            files.put(IndicatorsFile.FILE, IndicatorsFile.BEGINNING);
        }
        if (scenario.wants("moves")) {
            files.put(MovesFile.FILE, MovesFile.BEGINNING);
        }
        if (scenario.panelSize() > 0) {
            files.put(HouseholdsFile.FILE, HouseholdsFile.beginning(scenario));
        }
        if (!scenario.setup().regions().isEmpty()) {
            files.put(RegionsFile.FILE, RegionsFile.beginning(scenario));
            if (scenario.wants("moves")) {
                files.put(RegionMovesFile.FILE, RegionMovesFile.BEGINNING);
            }
        }
        return files;
    }

    /** Makes sure that they are on the disk, and says how far they reach. */
    void save(SavedState out) throws IOException {
        for (String name : names) {
            if (Files.exists(folder.resolve(name))) {
                try (RandomAccessFile file =
                        new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
                    file.getFD().sync();
                    Position position = positions.computeIfAbsent(name, key -> new Position());
                    position.extend(file, name, file.length());
                    out.group(name)
                            .putCounts("length", position.length)
                            .putCounts("checksum", position.checksum.getValue());
                }
            }
        }
    }

    void restore(SavedState in, String cure) throws IOException {
        for (String name : names) {
            if (!in.has(name + "/length")) {
                // The checkpoint is older than this kind of file, so any rows are from a resume that was cut off.
                Files.deleteIfExists(folder.resolve(name));
                continue;
            }
            long length = in.count(name + "/length");
            long checksum = in.count(name + "/checksum");
            Path path = folder.resolve(name);
            Position position = positions.computeIfAbsent(name, key -> new Position());
            if (Files.exists(path) && Files.size(path) >= length) {
                try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
                    position.extend(file, name, length);
                    if (position.checksum.getValue() == checksum) {
                        file.setLength(length);
                        continue;
                    }
                }
            }
            throw new InputException(path, "this file is missing, or has changed since the checkpoint. " + cure);
        }
    }
}
