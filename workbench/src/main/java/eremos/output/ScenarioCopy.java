package eremos.output;

import eremos.checkpoint.AtomicFile;
import eremos.checkpoint.Checksums;
import eremos.files.Rasters;
import eremos.input.Source;
import eremos.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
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
            String name = nameFor(input, inputs, names.values());
            if (!input.bundled() && Files.size(Path.of(input.location())) > LARGEST_COPIED_BYTES) {
                name = Path.of(input.location()).toAbsolutePath().toString();
            } else {
                // All are read before any is written, since they may lie in the folder that is being replaced.
                contents(input, name, (int) (LARGEST_COPIED_BYTES >> 20))
                        .forEach((file, bytes) -> copies.put(folder.resolve(file), bytes));
            }
            names.put(input, name);
            checksums.put(name, Checksums.of(input));
        }
        for (Map.Entry<Path, byte[]> copy : copies.entrySet()) {
            Files.createDirectories(copy.getKey().getParent());
            AtomicFile.write(copy.getKey(), copy.getValue());
        }
        Source model = scenario.setup().landscape().model().file();
        if (model.bundled()) {
            checksums.put(model.toString(), Checksums.of(model));
        }
        String text = Documents.yaml(
                scenario.document(), leaf -> leaf instanceof Source source ? names.getOrDefault(source, "") : leaf);
        AtomicFile.write(folder.resolve(fileName), text);
        checksums.put(fileName, Checksums.of(Source.file(folder.resolve(fileName))));
        return checksums;
    }

    /** A name in the folder of inputs that no other has, even where file names have no letter case. */
    public static String nameFor(Source input, String inputs, Collection<String> taken) {
        String name = inputs + "/" + input.fileName();
        for (int n = 2;
                taken.stream().map(ScenarioCopy::projectionName).anyMatch(projectionName(name)::equalsIgnoreCase);
                n++) {
            name = inputs + "/" + n + "-" + input.fileName();
        }
        return name;
    }

    /** The bytes of an input under its new name, and of the projection file that lies beside it. */
    public static Map<String, byte[]> contents(Source input, String name, int limitMegabytes) {
        Map<String, byte[]> files = new LinkedHashMap<>(Map.of(name, input.bytes(limitMegabytes)));
        Rasters.projectionFile(input).ifPresent(file -> files.put(projectionName(name), file.bytes(1)));
        return files;
    }

    private static String projectionName(String name) {
        return name.replaceFirst("\\.[^./]*$", "") + ".prj";
    }
}
