package eremos.lesson;

import eremos.drawing.Chart;
import eremos.drawing.Tipping;
import eremos.input.Formats;
import eremos.input.Names;
import eremos.input.Node;
import eremos.input.Numbers;
import eremos.input.Range;
import eremos.input.Section;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.playback.Dial;
import eremos.playback.Edit;
import eremos.playback.Futures;
import eremos.playback.Origin;
import eremos.playback.Script;
import eremos.scenario.BuiltIns;
import eremos.scenario.Change;
import eremos.scenario.Scenario;
import eremos.scenario.ScenarioReader;
import eremos.simulation.Setup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reads a lesson file, or a plain scenario, and refuses one that cannot be taught. */
public final class LessonReader {
    private LessonReader() {}

    public static Lesson read(Source file) {
        Node node = Yaml.read(file);
        Value document = new Value(node, "");
        if (!ScenarioReader.isLesson(document)) {
            Origin origin = new Origin(file, List.of());
            Scenario scenario = origin.scenario();
            return new Lesson(
                    file,
                    scenario.title(),
                    scenario.about(),
                    origin,
                    Dial.foremost(origin),
                    Chart.usual(scenario.setup()),
                    Tipping.usual(scenario.setup()),
                    List.of());
        }
        Formats.check(node);
        Section root = document.section(
                "format", "title", "about", "scenario", "set", "sliders", "charts", "diagram", "questions");
        root.get("format", Formats.CURRENT).whole(1, Formats.CURRENT);
        Origin origin = new Origin(scenario(root.require("scenario")), changes(root.get("set", "{}")));
        Setup setup = origin.scenario().setup();
        List<Question> questions = root.require("questions").list().stream()
                .map(value -> question(value, origin))
                .toList();
        if (questions.isEmpty()) {
            throw root.require("questions").error("is empty. Add a question.");
        }
        return new Lesson(
                file,
                prose(root.require("title")),
                root.find("about").map(LessonReader::prose).orElse(""),
                origin,
                root.find("sliders").map(value -> dials(value, origin)).orElseGet(() -> Dial.foremost(origin)),
                root.find("charts").map(value -> charts(value, setup)).orElse(Chart.usual(setup)),
                tipping(root.get("diagram", "{}"), Tipping.usual(setup)),
                questions);
    }

    static String prose(Value value) {
        if (value.isMapping()) {
            throw value.error(
                    "must be text. Put it in quotes, or on the lines after a >, if it has a colon or starts with a brace.");
        }
        return value.text().strip();
    }

    private static Source scenario(Value value) {
        String name = value.text().strip();
        if (BuiltIns.SCENARIOS.has(name)) {
            return BuiltIns.SCENARIOS.source(name);
        }
        if (name.matches("[\\w-]+") && !value.place().source().sibling(name).exists()) {
            throw value.error(
                    "is neither a built-in scenario nor a file. " + Names.suggest(name, BuiltIns.SCENARIOS.names()));
        }
        return value.file();
    }

    private static List<Change> changes(Value value) {
        // This checks that it is a mapping. Its nulls, which remove keys, are only in the node.
        value.names().entries();
        return ((Node.Mapping) value.node())
                .entries().entrySet().stream()
                        .map(entry -> new Change(entry.getKey(), entry.getValue()))
                        .toList();
    }

    private static List<Dial> dials(Value value, Origin origin) {
        Map<String, Dial> all = new LinkedHashMap<>();
        Dial.of(origin).forEach(dial -> all.put(dial.key(), dial));
        if (value.isList()) {
            return value.list().stream()
                    .map(key -> Objects.requireNonNull(all.get(key.choice(all.keySet()))))
                    .distinct()
                    .toList();
        }
        return value.names(all.keySet()).entries().entrySet().stream()
                .map(entry -> Objects.requireNonNull(all.get(entry.getKey())).labelled(prose(entry.getValue())))
                .toList();
    }

    private static List<Chart> charts(Value value, Setup setup) {
        List<Chart> possible = Chart.possible(setup);
        List<String> names = possible.stream()
                .map(chart -> chart.name().toLowerCase(Locale.ROOT))
                .toList();
        List<Chart> charts = value.list().stream()
                .map(name -> possible.get(names.indexOf(name.choice(names))))
                .distinct()
                .toList();
        if (charts.isEmpty()) {
            throw value.error("is empty. Name some of: " + String.join(", ", names) + ".");
        }
        return charts;
    }

    private static Tipping tipping(Value value, Tipping usual) {
        Section section = value.section("rain_mm", "period_m");
        double period = section.get("period_m", usual.periodM()).number(Range.NOT_NEGATIVE);
        if (!section.has("rain_mm")) {
            return new Tipping(usual.lowMm(), usual.highMm(), period);
        }
        List<Value> ends = section.require("rain_mm").pair("[low, high]");
        double low = ends.get(0).number(Range.of(0, 1e5));
        return new Tipping(low, ends.get(1).number(new Range(low, false, 1e5)), period);
    }

    private static Question question(Value value, Origin origin) {
        Section section = value.section(
                "title", "given", "year", "predict", "choices", "try", "change", "what_if", "until", "explain",
                "answer");
        if (section.has("what_if")) {
            section.forbid(
                    "cannot go with what_if. Keep one of the two; events that both futures have go under 'given'.",
                    "change");
        }
        Script plain = origin.script();
        int year = section.get("year", origin.start()).whole(origin.start(), plain.end() - 1);
        int until = section.get("until", plain.end()).whole(year + 1, plain.end());
        Script given = plain.with(events(section.get("given", "[]"), plain, Integer.MIN_VALUE));
        Value change = section.has("what_if") ? section.require("what_if") : section.get("change", "[]");
        List<Edit> tried = events(change, given, year);
        Futures before = Futures.of(given);
        Futures after = (section.has("what_if") ? before.fork(year) : before).edit(given.with(tried));
        return new Question(
                prose(section.require("title")),
                prose(section.require("predict")),
                section.get("choices", "[]").list().stream()
                        .map(LessonReader::prose)
                        .toList(),
                prose(section.require("try")),
                prose(section.require("explain")),
                new Answer(section.require("answer"), after, year, until),
                before,
                after,
                tried,
                year,
                until);
    }

    /** Events that the scenario's reader accepts on top of a script, and that begin within the run and not too early. */
    private static List<Edit> events(Value list, Script script, int earliest) {
        List<Edit> events =
                list.list().stream().map(event -> new Edit(event.node())).toList();
        script.with(events).read();
        for (int i = 0; i < events.size(); i++) {
            double from = events.get(i).from(script.origin().start());
            if (from < earliest || from >= script.end()) {
                throw list.list()
                        .get(i)
                        .error("begins in " + Numbers.exact(from) + ", which is "
                                + (from < earliest
                                        ? "before the question's year, " + earliest
                                        : "after the run has ended")
                                + ". Change when it begins.");
            }
        }
        return events;
    }
}
