package eremos.cli;

import eremos.experiment.ExperimentReader;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.planting.RequestReader;
import eremos.scenario.BuiltIns;
import eremos.scenario.ScenarioReader;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the kinds of file apart by their keys, so that one given to the wrong command is sent to the right one. */
final class FileKinds {
    private FileKinds() {}

    /** The file that an argument means, unless it is plainly of another kind. */
    static Source find(String argument, BuiltIns wanted) {
        Source file = BuiltIns.find(argument, wanted);
        BuiltIns kind = of(file).orElse(wanted);
        if (kind != wanted) {
            throw kind.mistakenFor(wanted, argument);
        }
        return file;
    }

    /** Empty if no key shows the kind. */
    static Optional<BuiltIns> of(Source file) {
        Value document = new Value(Yaml.read(file), "");
        if (ScenarioReader.isLesson(document)) {
            return Optional.of(BuiltIns.LESSONS);
        }
        if (has(document, "land") && !has(document, "scenario")) {
            return Optional.of(BuiltIns.SCENARIOS);
        }
        if (has(document, "fields", "biomass")) {
            return Optional.of(BuiltIns.MODELS);
        }
        if (RequestReader.isRequest(document.node())) {
            return Optional.of(BuiltIns.PLANTING);
        }
        return ExperimentReader.isExperiment(document.node()) ? Optional.of(BuiltIns.EXPERIMENTS) : Optional.empty();
    }

    private static boolean has(Value document, String... keys) {
        return document.isMapping()
                && Stream.of(keys).anyMatch(key -> document.peek(key).isPresent());
    }
}
