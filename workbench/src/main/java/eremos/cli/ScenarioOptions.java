package eremos.cli;

import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --set}, {@code --seed} and {@code --rain}, which change a scenario before it is read. */
final class ScenarioOptions {
    @Option(names = "--seed", paramLabel = "N", description = "Replaces the scenario's seed.")
    private @Nullable String seed;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes one key, as in people.border_openness=0. VALUE is YAML, and null removes the key.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--rain", paramLabel = "FILE", description = "Swaps in a rain record, and takes its years.")
    private @Nullable String rain;

    /** A warning if any of these options was given for this kind of file, which takes none. */
    List<String> unused(String kind) {
        return seed == null && rain == null && settings.isEmpty()
                ? List.of()
                : List.of("--set, --seed and --rain have no effect on " + kind + ", which is checked as it is.");
    }

    List<ScenarioChange> changes(InputFile file) {
        List<ScenarioChange> changes =
                new ArrayList<>(rain == null ? List.of() : ScenarioReader.withRecord(file, rain));
        changes.addAll(ScenarioChange.parseAll(settings));
        if (seed != null) {
            changes.add(ScenarioChange.text("seed", seed, Location.argument("--seed")));
        }
        return changes;
    }
}
