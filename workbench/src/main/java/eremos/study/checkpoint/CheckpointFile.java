package eremos.study.checkpoint;

import eremos.agents.simulation.Simulation;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.state.BinaryReader;
import eremos.common.state.SavedState;
import eremos.common.state.StateMismatch;
import eremos.study.folder.AtomicFile;
import eremos.study.folder.Checksums;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;

/**
 * A run's state in a file: a line that names the kind of file, the format, named entries, and the SHA-256 of all that.
 *
 * @param state the simulation's snapshot, and what each writer needs to go on
 */
public record CheckpointFile(int format, SavedState state) {
    public static final String FILE = "checkpoint.bin";
    public static final String SNAPSHOT = "simulation";
    public static final String BEGINNING = "Eremos checkpoint\n";
    public static final int FORMAT = 2;
    private static final byte[] MAGIC = BEGINNING.getBytes(StandardCharsets.US_ASCII);
    private static final int CHECKSUM_BYTES = 32;
    private static final int LIMIT_MEGABYTES = 2040;

    public byte[] snapshot() {
        return state.bytes(SNAPSHOT);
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
        byte[] body = state.toBytes(format);
        MessageDigest digest = Checksums.digest();
        digest.update(MAGIC);
        try (AtomicFile file = new AtomicFile(path)) {
            file.append(MAGIC);
            file.append(body);
            file.append(digest.digest(body));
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
        BinaryReader in = new BinaryReader(Arrays.copyOfRange(bytes, MAGIC.length, end));
        int format = in.integer();
        if (format > FORMAT) {
            throw new InputException(
                    file,
                    "this checkpoint has format " + format + ", but this release reads up to format " + FORMAT
                            + ". Use a newer Eremos.");
        }
        return new CheckpointFile(format, SavedState.read(in));
    }
}
