package eremos.formats.file;

import eremos.common.input.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Reads the first bytes of a file, which tell its format more surely than its name does. */
public final class FileStart {
    private FileStart() {}

    /** One character for each byte. It is empty if the file cannot be read; reading the whole file then says why. */
    public static String of(InputFile file) {
        try (InputStream stream = file.open()) {
            return new String(stream.readNBytes(64), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
