package eremos.planting;

import eremos.events.Region;
import eremos.input.Formats;
import eremos.input.InputException;
import eremos.input.Names;
import eremos.input.Node;
import eremos.input.Numbers;
import eremos.input.Place;
import eremos.input.Range;
import eremos.input.Section;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.land.Plan;
import eremos.people.Settlement;
import eremos.scenario.BuiltIns;
import eremos.scenario.Change;
import eremos.scenario.Cost;
import eremos.scenario.Overlay;
import eremos.scenario.PlanReader;
import eremos.scenario.Scenario;
import eremos.scenario.ScenarioReader;
import eremos.simulation.Clock;
import eremos.simulation.Conditions;
import eremos.simulation.Setup;
import eremos.solver.Grid;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a planting file, and refuses one that cannot be answered. */
public final class RequestReader {
    private static final int MOST_CHANGES = 10_000;

    /** The arrays as long as the plan that the search holds at once. */
    private static final int COPIES = 40;

    private final Section root;
    private final Source scenarioFile;
    private final Set<String> warnings = new LinkedHashSet<>();

    private RequestReader(Node document) {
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
        root.get("format", Formats.CURRENT).whole(1, Formats.CURRENT);
        scenarioFile = scenarioFile(root.require("scenario"));
    }

    public static boolean isRequest(Node document) {
        return document instanceof Node.Mapping
                && Stream.of("horizon_years", "target", "control")
                        .anyMatch(key -> new Value(document, "").peek(key).isPresent());
    }

    /** The changes are to the planting file's own keys. */
    public static Request read(Source file, List<Change> changes) {
        Node document = Yaml.read(file);
        Formats.check(document);
        if (!isRequest(document)) {
            throw new Value(document, "")
                    .error("holds no planting, which has a scenario, a target and a control. 'eremos init"
                            + " crust-restoration' writes one to start from.");
        }
        for (Change change : changes) {
            document = change.applyTo(document);
        }
        return new RequestReader(document).request(file);
    }

    private static Source scenarioFile(Value value) {
        String name = value.text();
        if (value.place().source().sibling(name).exists() || !name.matches("[\\w-]+")) {
            return value.file();
        }
        if (!BuiltIns.SCENARIOS.has(name)) {
            throw value.error(
                    "is neither a file nor a built-in scenario. " + Names.suggest(name, BuiltIns.SCENARIOS.names()));
        }
        return BuiltIns.SCENARIOS.source(name);
    }

    private Request request(Source file) {
        List<Change> shared = changes(root.get("set", "{}"));
        List<Case> cases = new ArrayList<>();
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
        return new Request(
                file,
                root.text("title", "Planting for: " + cases.get(0).scenario().title()),
                root.find("about").map(Value::text).orElse("").strip(),
                List.copyOf(cases),
                List.copyOf(warnings));
    }

    /** A null stays, since it removes its key. */
    static List<Change> changes(Value value) {
        value.names();
        return ((Node.Mapping) value.node())
                .entries().entrySet().stream()
                        .map(entry -> new Change(entry.getKey(), entry.getValue()))
                        .toList();
    }

    static List<Change> joined(List<Change> first, List<Change> then) {
        return Stream.concat(first.stream(), then.stream()).toList();
    }

    private Case question(String name, List<Change> changes) {
        Scenario whole = ScenarioReader.read(scenarioFile, changes);
        Value horizonValue = root.require("horizon_years");
        double horizon = horizonValue.number(Range.of(1e-6, 10_000));
        Scenario scenario = lasting(changes, horizon, horizonValue.place());
        checkDerivatives(scenario.setup());
        Overlay overlay = new Overlay(scenario);
        Control control = control(root.require("control"), scenario, overlay);
        Section weights = root.get("weights", "{}").section("fields", "effort", "amount");
        Aim aim = new AimReader(whole, changes, overlay, warnings::add).read(root.require("target"), weights);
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
        List<Change> sameYears = List.of(
                Change.text("time.start", Integer.toString(longer.start()), horizonValue.place()),
                Change.text("time.years", Numbers.exact(longer.years()), horizonValue.place()));
        return new Case(
                name,
                scenario,
                followUp,
                aim,
                control,
                weights.find("effort")
                        .map(value -> value.number(Range.NOT_NEGATIVE))
                        .orElse(Double.NaN),
                amount,
                new Search.Limits(
                        search.get("iterations", 1000).whole(0, 1_000_000),
                        search.get("tolerance", 0.01).number(Range.of(1e-9, 0.5))),
                search.find("from").map(value -> firstGuess(value, control)).orElse(null),
                Trials.read(root.find("trials"), scenarioFile, joined(changes, sameYears), warnings::add));
    }

    private Scenario lasting(List<Change> changes, double years, Place place) {
        return ScenarioReader.read(
                scenarioFile, joined(changes, List.of(Change.text("time.years", Numbers.exact(years), place))));
    }

    private void checkDerivatives(Setup setup) {
        Settlement.Kind people = setup.settlement().kind();
        if (people == Settlement.Kind.HOUSEHOLDS) {
            throw root.require("scenario")
                    .error(
                            "has households, whose choices have no derivative for the search to follow. Plan without them,"
                                    + " with 'set: {people.kind: none}' or lumped; the plan can then be replayed among households.");
        }
        if (people == Settlement.Kind.LUMPED
                || setup.conditions().erosion()
                || setup.changes().values().stream().anyMatch(Conditions::erosion)) {
            warnings.add("The search takes harvest and erosion as they come under its latest plan, and does not try to"
                    + " steer them. The misfits are exact, but a slightly cheaper plan may exist.");
        }
    }

    /** By default to the scenario's own end, or for as long again as the horizon if that is later and its records allow. */
    private Scenario followUp(List<Change> changes, double horizon, Scenario whole) {
        Optional<Value> given = root.find("follow_up_years");
        if (given.isPresent()) {
            return lasting(
                    changes,
                    horizon + given.get().number(Range.of(0, 10_000)),
                    given.get().place());
        }
        double own = Math.max(horizon, whole.setup().clock().years());
        Place place = root.require("horizon_years").place();
        try {
            return lasting(changes, Math.max(own, 2 * horizon), place);
        } catch (InputException recordsEndSooner) {
            return lasting(changes, own, place);
        }
    }

    private static Control control(Value value, Scenario scenario, Overlay overlay) {
        Section section = value.section("kind", "min", "max", "changes", "years", "region");
        Plan.Kind kind = section.require("kind").choice(Plan.Kind.class);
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
        if (kind == Plan.Kind.SOW && min < 0) {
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
            throw changes.error("would make the search need about " + Cost.size(bytes)
                    + " of memory, which is more than Java has. Allow fewer changes, or a smaller region.");
        }
        return new Control(kind, min, max, periods, clock.start(), years, grid, cells);
    }

    private static Plan firstGuess(Value value, Control control) {
        Plan plan = PlanReader.read(value, control.grid());
        if (plan.kind() != control.kind()) {
            throw value.error(
                    "names a plan of another kind than control.kind. Name one of the same kind, or remove it.");
        }
        return plan;
    }
}
