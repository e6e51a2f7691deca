package eremos.study.checkpoint;

import eremos.agents.simulation.Simulation;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.state.StateMismatch;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import eremos.study.folder.AtomicFile;
import eremos.study.folder.Checksums;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A run's state in a file: a line that names the kind of file, the format, named sections, and the SHA-256 of all that.
 *
 * @param sections the simulation's snapshot, and what each writer needs to go on
 */
public record CheckpointFile(Map<String, byte[]> sections) {
    public static final String FILE = "checkpoint.bin";
    public static final String SNAPSHOT = "simulation";
    public static final String BEGINNING = "Eremos checkpoint\n";

    private static final byte[] MAGIC = BEGINNING.getBytes(StandardCharsets.US_ASCII);
    private static final int FORMAT = 1;
    private static final int CHECKSUM_BYTES = 32;
    private static final int LIMIT_MEGABYTES = 2040;

    public byte[] snapshot() {
        return section(SNAPSHOT);
    }

    public byte[] section(String name) {
        byte[] section = sections.get(name);
        if (section == null) {
            throw new StateMismatch("it holds nothing for " + name);
        }
        return section;
    }

    /** The snapshot in a file that a scenario names. */
    public static byte[] snapshotIn(InputFile file) {
        try {
            byte[] snapshot = read(file, "Name a " + FILE + " that 'eremos run --stop-at' has written.")
                    .snapshot();
            Simulation.timeOf(snapshot);
            return snapshot;
        } catch (StateMismatch e) {
            throw new InputException(file, "this checkpoint cannot be used: " + e.getMessage() + ".");
        }
    }

    public void write(Path path) throws IOException {
        List<byte[]> pieces =
                new ArrayList<>(List.of(MAGIC, new StateWriter().integer(FORMAT).toBytes()));
        sections.forEach((name, bytes) -> {
            pieces.add(new StateWriter().text(name).integer(bytes.length).toBytes());
            pieces.add(bytes);
        });
        MessageDigest digest = Checksums.digest();
        try (AtomicFile file = new AtomicFile(path)) {
            for (byte[] piece : pieces) {
                digest.update(piece);
                file.append(piece);
            }
            file.append(digest.digest());
            file.commit();
        }
    }

    /** Reads a file, and refuses one that is not whole. {@code cure} is the sentence that says what to do then. */
    public static CheckpointFile read(InputFile file, String cure) {
        byte[] bytes = file.bytes(LIMIT_MEGABYTES);
        int end = bytes.length - CHECKSUM_BYTES;
        if (end < MAGIC.length + Integer.BYTES || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new InputException(file, "this is not a checkpoint, or it is damaged. " + cure);
        }
        MessageDigest digest = Checksums.digest();
        digest.update(bytes, 0, end);
        if (!Arrays.equals(digest.digest(), Arrays.copyOfRange(bytes, end, bytes.length))) {
            throw new InputException(
                    file, "this checkpoint is damaged: its contents do not match its checksum. " + cure);
        }
        StateReader in = new StateReader(Arrays.copyOfRange(bytes, MAGIC.length, end));
        int format = in.integer();
        if (format != FORMAT) {
            throw new InputException(
                    file,
                    "this checkpoint has format " + format + ", but this release reads up to format " + FORMAT
                            + ". Use a newer Eremos.");
        }
        Map<String, byte[]> sections = new LinkedHashMap<>();
        while (in.hasMore()) {
            sections.put(in.text(), in.bytes());
        }
        return new CheckpointFile(sections);
    }
}
