package eremos.study.experiment;

import eremos.common.input.DocumentWriter;
import eremos.common.input.FormatVersion;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.study.folder.Checksums;
import eremos.study.folder.ResultFolder;
import eremos.study.output.RunSummaryFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What experiment.json says of a folder.
 *
 * @param version the release that began it
 * @param inputs the checksums of the folder's own copies
 * @param originals the checksums of the user's files, by where they lay
 * @param warnings those that were given when it began
 */
record ExperimentManifest(
        String version, Shard shard, Map<String, String> inputs, Map<String, String> originals, List<String> warnings) {
    static final String FILE = "experiment.json";
    /** A table of many stations may bring a warning for each, and the file must stay small enough to read. */
    static final int MOST_WARNINGS = 200;

    static ExperimentManifest read(Path folder) {
        InputFile file = InputFile.file(folder.resolve(FILE));
        if (!file.exists()) {
            throw new InputException(
                    folder, "this is not the folder of an experiment, since it has no " + FILE + ". Check the path.");
        }
        YamlNode document = YamlParser.read(file);
        FormatVersion.check(document);
        Section root = new Value(document, "").names();
        return new ExperimentManifest(
                root.require("version").text(),
                Shard.parse(root.require("shard").text(), file),
                RunSummaryFile.checksums(root.require("inputs")),
                RunSummaryFile.checksums(root.require("originals")),
                root.get("warnings", "[]").list().stream().map(Value::text).toList());
    }

    String fingerprint() {
        return Checksums.of(inputs);
    }

    /** A file that has gone is no fault: the folder has its own copy, and may have been moved. */
    void requireSameOriginals() throws IOException {
        for (Map.Entry<String, String> original : originals.entrySet()) {
            InputFile file = InputFile.file(Path.of(original.getKey()));
            if (file.exists() && !Checksums.of(file).equals(original.getValue())) {
                throw new InputException(
                        file,
                        "this file has changed since the experiment started. To finish the experiment as it was, put the file back or rename it; to use the change, start again in another folder.");
            }
        }
    }

    void write(ResultFolder folder, String status, Map<String, Integer> counts) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", FormatVersion.CURRENT);
        json.put("version", version);
        json.put("status", status);
        json.putAll(counts);
        json.put("shard", shard.toString());
        json.put("inputs", inputs);
        json.put("originals", originals);
        json.put("warnings", warnings);
        folder.write(FILE, DocumentWriter.json(json));
    }
}
