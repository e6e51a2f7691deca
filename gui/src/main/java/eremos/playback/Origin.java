package eremos.playback;

import eremos.input.Node;
import eremos.input.Place;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.people.Settlement;
import eremos.scenario.Change;
import eremos.scenario.Scenario;
import eremos.scenario.ScenarioReader;
import eremos.solver.Grid;
import java.util.List;

/** A scenario as it was opened. It is held in memory, so that saving over its file does not change what is running. */
public final class Origin {
    static final Place WINDOW = Place.argument("this change");

    private final Source file;
    private final Node document;
    private final Scenario scenario;
    private final Inputs inputs = new Inputs();

    public Origin(Source file, List<Change> changes) {
        this.file = file;
        Node node = Yaml.read(file);
        Scenario given = ScenarioReader.read(file, node, changes);
        for (Change change : changes) {
            node = change.applyTo(node);
        }
        // The timeline stops at every year, so every year needs a row.
        boolean sparse = given.rows().years() > 1;
        document = sparse ? Change.text("output.every_years", "1", WINDOW).applyTo(node) : node;
        scenario = sparse ? ScenarioReader.read(file, document, List.of()) : given;
        inputs.note(scenario);
    }

    public Inputs inputs() {
        return inputs;
    }

    public Scenario scenario() {
        return scenario;
    }

    /** The scenario with its own events and no others. */
    public Script script() {
        List<Edit> events = new Value(document, "")
                .peek("events").stream()
                        .flatMap(list -> list.list().stream())
                        .map(event -> new Edit(event.node()))
                        .toList();
        return new Script(this, events, scenario.setup().clock().years());
    }

    public int start() {
        return scenario.setup().clock().start();
    }

    public Grid grid() {
        return scenario.setup().landscape().grid();
    }

    public Settlement.Kind people() {
        return scenario.setup().settlement().kind();
    }

    Node document() {
        return document;
    }

    Scenario with(List<Change> changes) {
        Scenario changed = ScenarioReader.read(file, document, changes);
        inputs.note(changed);
        return changed;
    }
}
