package eremos.study.folder;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.state.BinaryWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** SHA-256 checksums in hexadecimal, by which Eremos tells that an input or a result has not changed. */
public final class Checksums {
    private Checksums() {}

    public static String of(byte[] bytes) {
        return HexFormat.of().formatHex(digest().digest(bytes));
    }

    public static String of(InputFile source) throws IOException {
        try (InputStream stream = source.open()) {
            MessageDigest digest = digest();
            new DigestInputStream(stream, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        }
    }

    /** One checksum for a set of files, from their names and their own checksums. */
    public static String of(Map<String, String> checksums) {
        BinaryWriter out = new BinaryWriter();
        new TreeMap<>(checksums).forEach((name, checksum) -> out.text(name).text(checksum));
        return of(out.toBytes());
    }

    /** Refuses a folder in which one of the copied inputs is missing or has changed. */
    public static void requireUnchanged(Path folder, Map<String, String> checksums) throws IOException {
        for (Map.Entry<String, String> entry : checksums.entrySet()) {
            InputFile file = InputFile.file(folder.resolve(entry.getKey()));
            if (!file.exists() || !of(file).equals(entry.getValue())) {
                throw new InputException(
                        file,
                        "this file " + (file.exists() ? "has changed" : "has gone")
                                + " since the start, so new results would not belong with the old. Put it back as it was, or start again in another folder.");
            }
        }
    }

    public static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
