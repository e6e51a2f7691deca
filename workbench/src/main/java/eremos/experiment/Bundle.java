package eremos.experiment;

import eremos.checkpoint.AtomicFile;
import eremos.checkpoint.Checksums;
import eremos.design.DesignTable;
import eremos.folder.FolderClaim;
import eremos.input.InputException;
import eremos.input.Node;
import eremos.input.Place;
import eremos.input.Source;
import eremos.input.Yaml;
import eremos.output.Documents;
import eremos.output.ScenarioCopy;
import eremos.scenario.Change;
import eremos.state.StateReader;
import eremos.state.StateWriter;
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
 * An experiment with its scenario and every file that they name, as one folder's worth of files that mention no other
 * place. All runs are made from this copy, wherever they run.
 *
 * @param files by their paths within the folder
 */
public record Bundle(Map<String, byte[]> files) {
    public static final String EXPERIMENT = "experiment.yaml";

    private static final String DESIGN = "design.csv";
    private static final int LIMIT_MEGABYTES = 1024;

    public Bundle {
        for (String name : files.keySet()) {
            if (!FolderClaim.isInside(name)) {
                throw new InputException(name, "an experiment's own files must lie inside its folder. Start it again.");
            }
        }
    }

    static Bundle of(Rehearsal rehearsal) {
        Experiment experiment = rehearsal.experiment();
        Map<String, byte[]> files = new TreeMap<>();
        Map<Source, String> names = new HashMap<>();
        for (Source input : rehearsal.inputs()) {
            String name = ScenarioCopy.nameFor(input, ScenarioCopy.INPUTS, names.values());
            names.put(input, name);
            ScenarioCopy.contents(input, name, LIMIT_MEGABYTES).forEach(files::put);
        }
        UnaryOperator<Node> moved = node -> renamed(node, names);
        Place place = experiment.document().place();
        Node copy = moved.apply(experiment.document());
        copy = Change.text("scenario", ScenarioCopy.FILE, place).applyTo(copy);
        copy = Change.text("title", experiment.title(), place).applyTo(copy);
        if (experiment.plan().design() instanceof DesignTable table) {
            files.put(DESIGN, table.toCsv(moved).getBytes(StandardCharsets.UTF_8));
            copy = Change.text("design.table", DESIGN, place).applyTo(copy);
        }
        files.put(EXPERIMENT, Documents.yaml(copy).getBytes(StandardCharsets.UTF_8));
        files.put(
                ScenarioCopy.FILE,
                Documents.yaml(moved.apply(Yaml.read(experiment.plan().scenario())))
                        .getBytes(StandardCharsets.UTF_8));
        return new Bundle(files);
    }

    private static Node renamed(Node node, Map<Source, String> names) {
        if (node instanceof Node.Mapping mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, value) -> {
                boolean prose = value instanceof Node.Scalar && key.matches("title|about|name");
                entries.put(key, prose ? value : renamed(value, names));
            });
            return new Node.Mapping(node.place(), entries);
        }
        if (node instanceof Node.Sequence list) {
            return new Node.Sequence(
                    node.place(),
                    list.items().stream().map(item -> renamed(item, names)).toList());
        }
        if (node instanceof Node.Scalar scalar
                && names.keySet().stream().anyMatch(file -> scalar.text().endsWith(file.fileName()))) {
            return new Node.Scalar(
                    node.place(), names.getOrDefault(node.place().source().sibling(scalar.text()), scalar.text()));
        }
        return node;
    }

    static Bundle read(Path folder, Collection<String> names) {
        Map<String, byte[]> files = new TreeMap<>();
        names.forEach(name -> files.put(name, Source.file(folder.resolve(name)).bytes(LIMIT_MEGABYTES)));
        return new Bundle(files);
    }

    public static Bundle fromBytes(byte[] bytes) {
        Map<String, byte[]> files = new TreeMap<>();
        for (StateReader in = new StateReader(bytes); in.hasMore(); ) {
            files.put(in.text(), in.bytes());
        }
        return new Bundle(files);
    }

    public byte[] toBytes() {
        StateWriter out = new StateWriter();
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
        return ExperimentReader.read(Source.file(folder.resolve(EXPERIMENT)), List.of());
    }
}
