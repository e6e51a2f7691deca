package eremos.classroom.lesson;

import eremos.agents.simulation.RunSetup;
import eremos.classroom.drawing.ChartKind;
import eremos.classroom.drawing.TippingDiagram;
import eremos.classroom.playback.AdjustableSetting;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.FutureScript;
import eremos.classroom.playback.OpenedScenario;
import eremos.classroom.playback.WrittenEvent;
import eremos.common.input.FormatVersion;
import eremos.common.input.InputFile;
import eremos.common.input.NameSuggestions;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads a lesson file, or a plain scenario, and refuses one that cannot be taught. */
public final class LessonReader {
    private LessonReader() {}

    public static Lesson read(InputFile file) {
        YamlNode node = YamlParser.read(file);
        Value document = new Value(node, "");
        if (!ScenarioReader.isLesson(document)) {
            OpenedScenario origin = new OpenedScenario(file, List.of());
            Scenario scenario = origin.scenario();
            return new Lesson(
                    file,
                    scenario.title(),
                    scenario.about(),
                    origin,
                    AdjustableSetting.foremost(origin),
                    ChartKind.usual(scenario.setup()),
                    TippingDiagram.usual(scenario.setup()),
                    List.of());
        }
        FormatVersion.check(node);
        Section root = document.section(
                "format", "title", "about", "scenario", "set", "sliders", "charts", "diagram", "questions");
        root.get("format", FormatVersion.CURRENT).whole(1, FormatVersion.CURRENT);
        OpenedScenario origin = new OpenedScenario(scenario(root.require("scenario")), changes(root.get("set", "{}")));
        RunSetup setup = origin.scenario().setup();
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
                root.find("sliders")
                        .map(value -> dials(value, origin))
                        .orElseGet(() -> AdjustableSetting.foremost(origin)),
                root.find("charts").map(value -> charts(value, setup)).orElse(ChartKind.usual(setup)),
                tipping(root.get("diagram", "{}"), TippingDiagram.usual(setup)),
                questions);
    }

    static String prose(Value value) {
        if (value.isMapping()) {
            throw value.error(
                    "must be text. Put it in quotes, or on the lines after a >, if it has a colon or starts with a brace.");
        }
        return value.text().strip();
    }

    private static InputFile scenario(Value value) {
        String name = value.text().strip();
        if (BuiltIns.SCENARIOS.has(name)) {
            return BuiltIns.SCENARIOS.source(name);
        }
        if (name.matches("[\\w-]+") && !value.place().source().sibling(name).exists()) {
            throw value.error("is neither a built-in scenario nor a file. "
                    + NameSuggestions.suggest(name, BuiltIns.SCENARIOS.names()));
        }
        return value.file();
    }

    private static List<ScenarioChange> changes(Value value) {
        // This checks that it is a mapping. Its nulls, which remove keys, are only in the node.
        value.names().entries();
        return ((YamlNode.Mapping) value.node())
                .entries().entrySet().stream()
                        .map(entry -> new ScenarioChange(entry.getKey(), entry.getValue()))
                        .toList();
    }

    private static List<AdjustableSetting> dials(Value value, OpenedScenario origin) {
        Map<String, AdjustableSetting> all = new LinkedHashMap<>();
        AdjustableSetting.of(origin).forEach(dial -> all.put(dial.key(), dial));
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

    private static List<ChartKind> charts(Value value, RunSetup setup) {
        List<ChartKind> possible = ChartKind.possible(setup);
        List<String> names = possible.stream().map(ChartKind::key).toList();
        List<ChartKind> charts = value.list().stream()
                .map(name -> possible.get(names.indexOf(name.choice(names))))
                .distinct()
                .toList();
        if (charts.isEmpty()) {
            throw value.error("is empty. Name some of: " + String.join(", ", names) + ".");
        }
        return charts;
    }

    private static TippingDiagram tipping(Value value, TippingDiagram usual) {
        Section section = value.section("rain_mm", "period_m");
        double period = section.get("period_m", usual.periodM()).number(Range.NOT_NEGATIVE);
        if (!section.has("rain_mm")) {
            return new TippingDiagram(usual.lowMm(), usual.highMm(), period);
        }
        List<Value> ends = section.require("rain_mm").pair("[low, high]");
        double low = ends.get(0).number(Range.of(0, 1e5));
        return new TippingDiagram(low, ends.get(1).number(new Range(low, false, 1e5)), period);
    }

    private static Question question(Value value, OpenedScenario origin) {
        Section section = value.section(
                "title", "given", "year", "predict", "choices", "try", "change", "what_if", "until", "explain",
                "answer");
        if (section.has("what_if")) {
            section.forbid(
                    "cannot go with what_if. Keep one of the two; events that both futures have go under 'given'.",
                    "change");
        }
        FutureScript plain = origin.script();
        int year = section.get("year", origin.start()).whole(origin.start(), plain.end() - 1);
        int until = section.get("until", plain.end()).whole(year + 1, plain.end());
        FutureScript given = plain.with(events(section.get("given", "[]"), plain, Integer.MIN_VALUE));
        Value change = section.has("what_if") ? section.require("what_if") : section.get("change", "[]");
        List<WrittenEvent> tried = events(change, given, year);
        FuturePair before = FuturePair.of(given);
        FuturePair after = (section.has("what_if") ? before.fork(year) : before).edit(given.with(tried));
        return new Question(
                prose(section.require("title")),
                prose(section.require("predict")),
                section.get("choices", "[]").list().stream()
                        .map(LessonReader::prose)
                        .toList(),
                prose(section.require("try")),
                prose(section.require("explain")),
                new AnswerTemplate(section.require("answer"), after, year, until),
                before,
                after,
                tried,
                year,
                until);
    }

    /** Events that the scenario's reader accepts on top of a script, and that begin within the run and not too early. */
    private static List<WrittenEvent> events(Value list, FutureScript script, int earliest) {
        List<WrittenEvent> events = list.list().stream()
                .map(event -> new WrittenEvent(event.node()))
                .toList();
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
