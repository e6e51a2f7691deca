package eremos.output;

import eremos.files.Rasters;
import eremos.input.Source;
import eremos.scenario.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a scenario with its defaults and its input files, so that a folder of results can be run again anywhere. */
public final class ScenarioCopy {
    public static final String FILE = "scenario.yaml";

    /** A larger input is pointed to where it lies. */
    private static final long LARGEST_COPIED_BYTES = 50 << 20;

    private ScenarioCopy() {}

    /** Returns the SHA-256 of each input, by the name that the copy gives it. */
    public static Map<String, String> write(Scenario scenario, Path folder) throws IOException {
        return write(scenario, folder, FILE, "inputs");
    }

    /** The same, under other names for the file and for the folder of its inputs. */
    public static Map<String, String> write(Scenario scenario, Path folder, String fileName, String inputs)
            throws IOException {
        Map<Source, String> names = new HashMap<>();
        Map<String, String> checksums = new LinkedHashMap<>();
        Map<Path, byte[]> copies = new LinkedHashMap<>();
        for (Source input : scenario.inputs()) {
            String name = inputs + "/" + input.fileName();
            for (int n = 2; names.containsValue(name); n++) {
                name = inputs + "/" + n + "-" + input.fileName();
            }
            if (!input.bundled() && Files.size(Path.of(input.location())) > LARGEST_COPIED_BYTES) {
                name = Path.of(input.location()).toAbsolutePath().toString();
            } else {
                // All are read before any is written, since they may lie in the folder that is being replaced.
                copies.put(folder.resolve(name), input.bytes((int) (LARGEST_COPIED_BYTES >> 20)));
                Path beside = folder.resolve(name.replaceFirst("\\.[^./]*$", "") + ".prj");
                Rasters.projectionFile(input).ifPresent(file -> copies.put(beside, file.bytes(1)));
            }
            names.put(input, name);
            checksums.put(name, checksum(input));
        }
        for (Map.Entry<Path, byte[]> copy : copies.entrySet()) {
            Files.createDirectories(copy.getKey().getParent());
            Files.write(copy.getKey(), copy.getValue());
        }
        Source model = scenario.setup().landscape().model().file();
        if (model.bundled()) {
            checksums.put(model.toString(), checksum(model));
        }
        String text = Documents.yaml(
                scenario.document(), leaf -> leaf instanceof Source source ? names.getOrDefault(source, "") : leaf);
        replace(folder.resolve(fileName), text);
        checksums.put(fileName, checksum(Source.file(folder.resolve(fileName))));
        return checksums;
    }

    /** Writes a text file so that a reader sees either the old one or the whole new one. */
    static void replace(Path path, String text) throws IOException {
        Path draft = path.resolveSibling(path.getFileName() + ".part");
        Files.writeString(draft, text);
        Files.move(draft, path, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String checksum(Source source) throws IOException {
        try (InputStream stream = source.open()) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(stream, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
