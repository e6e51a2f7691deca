package eremos.study.planting;

import eremos.agents.events.Region;
import eremos.agents.people.PeopleSetup;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunConditions;
import eremos.agents.simulation.RunSetup;
import eremos.common.grid.Grid;
import eremos.common.input.FormatVersion;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.NameSuggestions;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import eremos.land.PlantingPlan;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.OverlayReader;
import eremos.study.scenario.PlanReader;
import eremos.study.scenario.RunCost;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a planting file, and refuses one that cannot be answered. */
public final class PlantingReader {
    private static final int MOST_CHANGES = 10_000;

    /** The arrays as long as the plan that the search holds at once. */
    private static final int COPIES = 40;

    private final Section root;
    private final InputFile scenarioFile;
    private final Set<String> warnings = new LinkedHashSet<>();

    private PlantingReader(YamlNode document) {
        root = new Value(document, "")
                .section(
                        "format",
                        "title",
                        "about",
                        "scenario",
                        "set",
                        "cases",
                        "horizon_years",
                        "follow_up_years",
                        "target",
                        "control",
                        "weights",
                        "search",
                        "trials");
        root.get("format", FormatVersion.CURRENT).whole(1, FormatVersion.CURRENT);
        scenarioFile = scenarioFile(root.require("scenario"));
    }

    public static boolean isRequest(YamlNode document) {
        return document instanceof YamlNode.Mapping
                && Stream.of("horizon_years", "target", "control")
                        .anyMatch(key -> new Value(document, "").peek(key).isPresent());
    }

    /** The changes are to the planting file's own keys. */
    public static PlantingRequest read(InputFile file, List<ScenarioChange> changes) {
        YamlNode document = YamlParser.read(file);
        FormatVersion.check(document);
        if (!isRequest(document)) {
            throw new Value(document, "")
                    .error("holds no planting, which has a scenario, a target and a control. 'eremos init"
                            + " crust-restoration' writes one to start from.");
        }
        for (ScenarioChange change : changes) {
            document = change.applyTo(document);
        }
        return new PlantingReader(document).request(file);
    }

    private static InputFile scenarioFile(Value value) {
        String name = value.text();
        if (value.place().source().sibling(name).exists() || !name.matches("[\\w-]+")) {
            return value.file();
        }
        if (!BuiltIns.SCENARIOS.has(name)) {
            throw value.error("is neither a file nor a built-in scenario. "
                    + NameSuggestions.suggest(name, BuiltIns.SCENARIOS.names()));
        }
        return BuiltIns.SCENARIOS.source(name);
    }

    private PlantingRequest request(InputFile file) {
        List<ScenarioChange> shared = changes(root.get("set", "{}"));
        List<PlantingCase> cases = new ArrayList<>();
        root.get("cases", "{}").names().entries().forEach((name, value) -> {
            if (!name.matches("[A-Za-z0-9][\\w.-]{0,60}")
                    || cases.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
                throw value.error(
                        "cannot name a folder of its own. Use letters, digits, dots and dashes, and no name twice.");
            }
            cases.add(question(name, joined(shared, changes(value))));
        });
        if (cases.isEmpty()) {
            cases.add(question("", shared));
        }
        return new PlantingRequest(
                file,
                root.text("title", "Planting for: " + cases.get(0).scenario().title()),
                root.find("about").map(Value::text).orElse("").strip(),
                List.copyOf(cases),
                List.copyOf(warnings));
    }

    /** A null stays, since it removes its key. */
    static List<ScenarioChange> changes(Value value) {
        value.names();
        return ((YamlNode.Mapping) value.node())
                .entries().entrySet().stream()
                        .map(entry -> new ScenarioChange(entry.getKey(), entry.getValue()))
                        .toList();
    }

    static List<ScenarioChange> joined(List<ScenarioChange> first, List<ScenarioChange> then) {
        return Stream.concat(first.stream(), then.stream()).toList();
    }

    private PlantingCase question(String name, List<ScenarioChange> changes) {
        Scenario whole = ScenarioReader.read(scenarioFile, changes);
        Value horizonValue = root.require("horizon_years");
        double horizon = horizonValue.number(Range.of(1e-6, 10_000));
        Scenario scenario = lasting(changes, horizon, horizonValue.place());
        checkDerivatives(scenario.setup());
        OverlayReader overlay = new OverlayReader(scenario);
        AllowedWork control = control(root.require("control"), scenario, overlay);
        Section weights = root.get("weights", "{}").section("fields", "effort", "amount");
        TargetRequest aim =
                new TargetReader(whole, changes, overlay, warnings::add).read(root.require("target"), weights);
        double amount = weights.get("amount", 0).number(Range.NOT_NEGATIVE);
        if (amount > 0 && control.min() < 0) {
            throw weights.require("amount")
                    .error(
                            "prices what is planted, so it cannot go with thinning. Set control.min to 0, or remove it.");
        }
        Section search = root.get("search", "{}").section("iterations", "tolerance", "from");
        warnings.addAll(overlay.warnings());
        Scenario followUp = followUp(changes, horizon, whole);
        // The follow-up is the longest run, so only its warnings are true of events near the end.
        warnings.addAll(followUp.warningMessages());
        Clock longer = followUp.setup().clock();
        // A trial keeps the plan's years, whichever years its own record has.
        List<ScenarioChange> sameYears = List.of(
                ScenarioChange.text("time.start", Integer.toString(longer.start()), horizonValue.place()),
                ScenarioChange.text("time.years", Numbers.exact(longer.years()), horizonValue.place()));
        return new PlantingCase(
                name,
                scenario,
                followUp,
                aim,
                control,
                weights.find("effort")
                        .map(value -> value.number(Range.NOT_NEGATIVE))
                        .orElse(Double.NaN),
                amount,
                new PlanSearch.Limits(
                        search.get("iterations", 1000).whole(0, 1_000_000),
                        search.get("tolerance", 0.01).number(Range.of(1e-9, 0.5))),
                search.find("from").map(value -> firstGuess(value, control)).orElse(null),
                TrialWeather.read(root.find("trials"), scenarioFile, joined(changes, sameYears), warnings::add));
    }

    private Scenario lasting(List<ScenarioChange> changes, double years, Location place) {
        return ScenarioReader.read(
                scenarioFile, joined(changes, List.of(ScenarioChange.text("time.years", Numbers.exact(years), place))));
    }

    private void checkDerivatives(RunSetup setup) {
        PeopleSetup.Kind people = setup.people().kind();
        if (people == PeopleSetup.Kind.HOUSEHOLDS) {
            throw root.require("scenario")
                    .error(
                            "has households, whose choices have no derivative for the search to follow. Plan without them,"
                                    + " with 'set: {people.kind: none}' or lumped; the plan can then be replayed among households.");
        }
        if (people == PeopleSetup.Kind.LUMPED
                || setup.conditions().erosion()
                || setup.changes().values().stream().anyMatch(RunConditions::erosion)) {
            warnings.add("The search takes harvest and erosion as they come under its latest plan, and does not try to"
                    + " steer them. The misfits are exact, but a slightly cheaper plan may exist.");
        }
    }

    /** By default to the scenario's own end, or for as long again as the horizon if that is later and its records allow. */
    private Scenario followUp(List<ScenarioChange> changes, double horizon, Scenario whole) {
        Optional<Value> given = root.find("follow_up_years");
        if (given.isPresent()) {
            return lasting(
                    changes,
                    horizon + given.get().number(Range.of(0, 10_000)),
                    given.get().place());
        }
        double own = Math.max(horizon, whole.setup().clock().years());
        Location place = root.require("horizon_years").place();
        try {
            return lasting(changes, Math.max(own, 2 * horizon), place);
        } catch (InputException recordsEndSooner) {
            return lasting(changes, own, place);
        }
    }

    private static AllowedWork control(Value value, Scenario scenario, OverlayReader overlay) {
        Section section = value.section("kind", "min", "max", "changes", "years", "region");
        PlantingPlan.Kind kind = section.require("kind").choice(PlantingPlan.Kind.class);
        Range bounds = Range.of(-1e9, 1e9);
        double min = section.get("min", 0).number(bounds);
        double max = section.require("max").number(bounds);
        if (min >= max) {
            throw section.require("max")
                    .error("must be above control.min, but is " + Numbers.exact(max) + " while that is "
                            + Numbers.exact(min)
                            + (min > max
                                    ? ". The bounds are in the wrong order: swap them."
                                    : ". Leave room between them."));
        }
        if (kind == PlantingPlan.Kind.SOW && min < 0) {
            throw section.require("min")
                    .error("cannot be below 0, since sowing only adds plants. To thin them, use 'kind: rate'.");
        }
        Clock clock = scenario.setup().clock();
        Grid grid = scenario.setup().landscape().grid();
        double years = section.find("years")
                .map(given -> given.number(Range.of(1e-6, 10_000)))
                .orElse(clock.years());
        if (years > clock.years()) {
            throw section.require("years")
                    .error("goes beyond horizon_years, when the result is judged. Shorten it, or move the horizon.");
        }
        int[] cells = section.find("region")
                .map(overlay::region)
                .orElse(Region.everywhere(grid))
                .cells();
        Value changes = section.get("changes", 1);
        int periods = changes.whole(1, (int) Math.min(MOST_CHANGES, Math.ceil(years / 1e-6)));
        double bytes = (double) Double.BYTES * periods * (COPIES * (double) cells.length + 4.0 * grid.cells());
        if (bytes > Runtime.getRuntime().maxMemory() || (double) periods * grid.cells() > Integer.MAX_VALUE) {
            throw changes.error("would make the search need about " + RunCost.size(bytes)
                    + " of memory, which is more than Java has. Allow fewer changes, or a smaller region.");
        }
        return new AllowedWork(kind, min, max, periods, clock.start(), years, grid, cells);
    }

    private static PlantingPlan firstGuess(Value value, AllowedWork control) {
        PlantingPlan plan = PlanReader.read(value, control.grid());
        if (plan.kind() != control.kind()) {
            throw value.error(
                    "names a plan of another kind than control.kind. Name one of the same kind, or remove it.");
        }
        return plan;
    }
}
