package eremos.classroom.playback;

import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.text.Numbers;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that decides one future: a scenario, with the events and the length that it has now. */
public record FutureScript(OpenedScenario origin, List<WrittenEvent> events, double years) {
    /** Goes through the same reader as a file does, so what runs in the window is what a saved copy would run. */
    public Scenario read() {
        if (equals(origin.script())) {
            return origin.scenario();
        }
        YamlNode list = new YamlNode.Sequence(
                OpenedScenario.WINDOW, events.stream().map(WrittenEvent::node).toList());
        return origin.with(List.of(
                new ScenarioChange("events", list),
                ScenarioChange.text("time.years", Numbers.exact(years), OpenedScenario.WINDOW)));
    }

    /** The same, for a run that must agree with what has been shown. */
    public Scenario readAsOpened() {
        origin.inputs().requireUnchanged();
        return read();
    }

    /** The year at whose start the run is over. */
    public int end() {
        return origin.start() + (int) Math.ceil(years);
    }

    public FutureScript with(List<WrittenEvent> added) {
        return new FutureScript(
                origin, Stream.concat(events.stream(), added.stream()).toList(), years);
    }

    public FutureScript without(WrittenEvent event) {
        List<WrittenEvent> rest = new ArrayList<>(events);
        rest.remove(event);
        return new FutureScript(origin, List.copyOf(rest), years);
    }

    public FutureScript lasting(double otherYears) {
        return new FutureScript(origin, events, otherYears);
    }

    /** Sets a key from a year on, in place of any earlier try in that year. */
    public FutureScript setting(int year, String key, double value) {
        FutureScript rest = new FutureScript(
                origin,
                events.stream().filter(event -> !event.onlySets(year, key)).toList(),
                years);
        return rest.value(key, year).equals(OptionalDouble.of(value))
                ? rest
                : rest.with(List.of(WrittenEvent.set(year, key, value)));
    }

    /** The number under a dotted key in a year; empty if it has none, or holds a map. */
    public OptionalDouble value(String key, int year) {
        int start = origin.start();
        YamlNode document = origin.document();
        for (WrittenEvent event : events.stream()
                .filter(event -> event.from(start) <= year && year < event.until(start))
                .filter(event -> event.get("region").isEmpty())
                .sorted(Comparator.comparingDouble(event -> event.from(start)))
                .toList()) {
            for (ScenarioChange change : event.settings()) {
                document = change.applyTo(document);
            }
        }
        Object found = find(document, key);
        return (found == null ? find(origin.scenario().document(), key) : found) instanceof Double number
                ? OptionalDouble.of(number)
                : OptionalDouble.empty();
    }

    private static @Nullable Object find(Object document, String key) {
        Object at = document;
        String parent = "";
        for (String name : key.split("\\.", -1)) {
            if (!((at instanceof YamlNode.Mapping mapping ? mapping.entries() : at) instanceof Map<?, ?> map)) {
                return null;
            }
            // Letter case tells parameters apart, and nothing else.
            Predicate<String> matches = parent.equals("parameters") ? name::equals : name::equalsIgnoreCase;
            at = map.entrySet().stream()
                    .filter(entry -> matches.test(entry.getKey().toString()))
                    .<Object>map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(null);
            parent = name;
        }
        return at instanceof YamlNode node ? new Value(node, "").understood() : at;
    }

    /** The last year at whose start this future and another are still the same. */
    public int agreesUntil(FutureScript other) {
        int start = origin.start();
        List<WrittenEvent> mine = byTime();
        List<WrittenEvent> theirs = other.byTime();
        int shared = 0;
        while (shared < Math.min(mine.size(), theirs.size()) && mine.get(shared).equals(theirs.get(shared))) {
            shared++;
        }
        double until = years == other.years ? end() : start + Math.min(years, other.years);
        for (List<WrittenEvent> list : List.of(mine, theirs)) {
            until = shared < list.size() ? Math.min(until, list.get(shared).from(start)) : until;
        }
        return Math.max(start, (int) Math.floor(until));
    }

    /** The events in the order in which they begin. */
    public List<WrittenEvent> byTime() {
        return events.stream()
                .sorted(Comparator.comparingDouble(event -> event.from(origin.start())))
                .toList();
    }
}
