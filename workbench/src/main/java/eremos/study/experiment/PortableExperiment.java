package eremos.study.experiment;

import eremos.common.input.DocumentWriter;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.common.state.BinaryReader;
import eremos.common.state.BinaryWriter;
import eremos.study.design.DesignTable;
import eremos.study.folder.AtomicFile;
import eremos.study.folder.Checksums;
import eremos.study.folder.FolderClaim;
import eremos.study.output.ScenarioCopy;
import eremos.study.scenario.ScenarioChange;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A copy of an experiment, its scenario and every file that they name, in which no path leads outside one folder. All
 * runs are made from this copy, wherever they run.
 *
 * @param files by their paths within the folder
 */
public record PortableExperiment(Map<String, byte[]> files) {
    public static final String EXPERIMENT = "experiment.yaml";

    private static final String DESIGN = "design.csv";
    private static final int LIMIT_MEGABYTES = 1024;

    public PortableExperiment {
        for (String name : files.keySet()) {
            if (!FolderClaim.isInside(name)) {
                throw new InputException(name, "an experiment's own files must lie inside its folder. Start it again.");
            }
        }
    }

    static PortableExperiment of(Preflight preflight) {
        Experiment experiment = preflight.experiment();
        Map<String, byte[]> files = new TreeMap<>();
        Map<InputFile, String> names = new HashMap<>();
        for (InputFile input : preflight.inputs()) {
            String name = ScenarioCopy.nameFor(input, ScenarioCopy.INPUTS, names.values());
            names.put(input, name);
            ScenarioCopy.contents(input, name, LIMIT_MEGABYTES).forEach(files::put);
        }
        UnaryOperator<YamlNode> moved = node -> renamed(node, names);
        Location place = experiment.document().place();
        YamlNode copy = moved.apply(experiment.document());
        copy = ScenarioChange.text("scenario", ScenarioCopy.FILE, place).applyTo(copy);
        copy = ScenarioChange.text("title", experiment.title(), place).applyTo(copy);
        if (experiment.plan().design() instanceof DesignTable table) {
            files.put(DESIGN, table.toCsv(moved).getBytes(StandardCharsets.UTF_8));
            // The copy is plain CSV, whatever the layout of the original.
            copy = ScenarioChange.remove("design.header_row", place).applyTo(copy);
            copy = ScenarioChange.remove("design.encoding", place).applyTo(copy);
            copy = ScenarioChange.text("design.table", DESIGN, place).applyTo(copy);
        }
        YamlNode scenario = moved.apply(YamlParser.read(experiment.plan().scenario()));
        files.put(EXPERIMENT, DocumentWriter.yaml(copy).getBytes(StandardCharsets.UTF_8));
        files.put(ScenarioCopy.FILE, DocumentWriter.yaml(scenario).getBytes(StandardCharsets.UTF_8));
        return new PortableExperiment(files);
    }

    private static YamlNode renamed(YamlNode node, Map<InputFile, String> names) {
        if (node instanceof YamlNode.Mapping mapping) {
            Map<String, YamlNode> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, value) -> {
                boolean prose = value instanceof YamlNode.Scalar && key.matches("title|about|name");
                entries.put(key, prose ? value : renamed(value, names));
            });
            return new YamlNode.Mapping(node.place(), entries);
        }
        if (node instanceof YamlNode.Sequence list) {
            return new YamlNode.Sequence(
                    node.place(),
                    list.items().stream().map(item -> renamed(item, names)).toList());
        }
        if (node instanceof YamlNode.Scalar scalar
                && names.keySet().stream().anyMatch(file -> scalar.text().endsWith(file.fileName()))) {
            return new YamlNode.Scalar(
                    node.place(), names.getOrDefault(node.place().source().sibling(scalar.text()), scalar.text()));
        }
        return node;
    }

    static PortableExperiment read(Path folder, Collection<String> names) {
        Map<String, byte[]> files = new TreeMap<>();
        names.forEach(
                name -> files.put(name, InputFile.file(folder.resolve(name)).bytes(LIMIT_MEGABYTES)));
        return new PortableExperiment(files);
    }

    public static PortableExperiment fromBytes(byte[] bytes) {
        Map<String, byte[]> files = new TreeMap<>();
        for (BinaryReader in = new BinaryReader(bytes); in.hasMore(); ) {
            files.put(in.text(), in.bytes());
        }
        return new PortableExperiment(files);
    }

    public byte[] toBytes() {
        BinaryWriter out = new BinaryWriter();
        files.forEach((name, bytes) -> out.text(name).bytes(bytes));
        return out.toBytes();
    }

    Map<String, String> checksums() {
        Map<String, String> checksums = new TreeMap<>();
        files.forEach((name, bytes) -> checksums.put(name, Checksums.of(bytes)));
        return checksums;
    }

    /** Writes the files into a new scratch folder, and reads the experiment from there. */
    public Experiment unpack(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(path.getParent());
            AtomicFile.write(path, file.getValue());
        }
        return experimentIn(folder);
    }

    static Experiment experimentIn(Path folder) {
        return ExperimentReader.read(InputFile.file(folder.resolve(EXPERIMENT)), List.of());
    }
}
