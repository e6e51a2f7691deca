package eremos.study.output;

import eremos.common.input.DocumentWriter;
import eremos.common.input.InputFile;
import eremos.formats.raster.SideFiles;
import eremos.study.folder.Checksums;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A scenario with its defaults and its input files, so that a folder of results can be run again anywhere.
 *
 * @param files by their paths within the folder
 * @param checksums the SHA-256 of each input, by the name that the copy gives it
 * @param originals the files from which it was made
 */
public record ScenarioCopy(Map<String, byte[]> files, Map<String, String> checksums, List<InputFile> originals) {
    public static final String INPUTS = "inputs";
    public static final String FILE = "scenario.yaml";

    /** A larger input is pointed to where it lies. */
    private static final long LARGEST_COPIED_BYTES = 50 << 20;

    public static ScenarioCopy of(Scenario scenario) throws IOException {
        return of(scenario, FILE, INPUTS);
    }

    /** The same, under other names for the file and for the folder of its inputs. */
    public static ScenarioCopy of(Scenario scenario, String fileName, String inputs) throws IOException {
        Map<InputFile, String> names = new HashMap<>();
        Map<String, String> checksums = new LinkedHashMap<>();
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (InputFile input : scenario.inputs()) {
            String name = nameFor(input, inputs, names.values());
            if (!input.bundled() && largestPart(input) > LARGEST_COPIED_BYTES) {
                name = Path.of(input.location()).toAbsolutePath().toString();
                checksums.put(name, Checksums.of(input));
            } else {
                Map<String, byte[]> copies = contents(input, name, (int) (LARGEST_COPIED_BYTES >> 20));
                files.putAll(copies);
                copies.forEach((copy, bytes) -> checksums.put(copy, Checksums.of(bytes)));
            }
            names.put(input, name);
        }
        InputFile model = scenario.setup().model().file();
        if (model.bundled()) {
            checksums.put(model.toString(), Checksums.of(model));
        }
        String text = DocumentWriter.yaml(
                scenario.document(), leaf -> leaf instanceof InputFile source ? names.getOrDefault(source, "") : leaf);
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        files.put(fileName, bytes);
        checksums.put(fileName, Checksums.of(bytes));
        return new ScenarioCopy(
                files,
                checksums,
                Stream.concat(Stream.of(scenario.file()), scenario.inputs().stream())
                        .toList());
    }

    private static long largestPart(InputFile input) throws IOException {
        long largest = Files.size(Path.of(input.location()));
        for (InputFile side : new SideFiles(input).all()) {
            largest = Math.max(largest, Files.size(Path.of(side.location())));
        }
        return largest;
    }

    /** A name in the folder of inputs that no other has, even where file names have no letter case. */
    public static String nameFor(InputFile input, String inputs, Collection<String> taken) {
        String name = inputs + "/" + input.fileName();
        for (int n = 2; taken.stream().map(SideFiles::stem).anyMatch(SideFiles.stem(name)::equalsIgnoreCase); n++) {
            name = inputs + "/" + n + "-" + input.fileName();
        }
        return name;
    }

    /** The bytes of an input under its new name, and of the side files that belong to it. */
    public static Map<String, byte[]> contents(InputFile input, String name, int limitMegabytes) {
        Map<String, byte[]> files = new LinkedHashMap<>(Map.of(name, input.bytes(limitMegabytes)));
        String prefix = name.substring(0, name.length() - input.fileName().length());
        new SideFiles(input).all().forEach(side -> files.put(prefix + side.fileName(), side.bytes(limitMegabytes)));
        return files;
    }
}
