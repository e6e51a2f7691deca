package eremos.classroom.playback;

import eremos.agents.people.PeopleSetup;
import eremos.agents.simulation.RunSetup;
import eremos.common.grid.Grid;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.util.List;

/** A scenario as it was opened. It is held in memory, so that saving over its file does not change what is running. */
public final class OpenedScenario {
    static final Location WINDOW = Location.argument("this change");

    private final InputFile file;
    private final YamlNode document;
    private final Scenario scenario;
    private final InputFileCheck inputs = new InputFileCheck();

    public OpenedScenario(InputFile file, List<ScenarioChange> changes) {
        this.file = file;
        YamlNode node = YamlParser.read(file);
        Scenario given = ScenarioReader.read(file, node, changes);
        for (ScenarioChange change : changes) {
            node = change.applyTo(node);
        }
        // The timeline stops at every year, so every year needs a row.
        boolean sparse = given.seriesInterval().years() > 1;
        boolean inMonths = new Value(node, "")
                .peek("output")
                .flatMap(output -> output.peek("every_months"))
                .isPresent();
        ScenarioChange yearly = ScenarioChange.text(
                inMonths ? "output.every_months" : "output.every_years", inMonths ? "12" : "1", WINDOW);
        document = sparse ? yearly.applyTo(node) : node;
        scenario = sparse ? ScenarioReader.read(file, document, List.of()) : given;
        inputs.note(scenario);
    }

    public InputFileCheck inputs() {
        return inputs;
    }

    public Scenario scenario() {
        return scenario;
    }

    public RunSetup setup() {
        return scenario.setup();
    }

    /** The scenario with its own events and no others. */
    public ScenarioVariant unedited() {
        List<WrittenEvent> events =
                new Value(document, "").peek("events").map(WrittenEvent::listOf).orElse(List.of());
        return new ScenarioVariant(this, events, scenario.setup().clock().years());
    }

    public int start() {
        return scenario.setup().clock().start();
    }

    public Grid grid() {
        return scenario.setup().grid();
    }

    public PeopleSetup people() {
        return scenario.setup().people();
    }

    YamlNode document() {
        return document;
    }

    Scenario with(List<ScenarioChange> changes) {
        Scenario changed = ScenarioReader.read(file, document, changes);
        inputs.note(changed);
        return changed;
    }
}
