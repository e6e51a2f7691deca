package eremos.study.planting;

import eremos.agents.events.Region;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunConditions;
import eremos.agents.simulation.RunSetup;
import eremos.common.grid.Grid;
import eremos.common.input.FormatVersion;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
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
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a planting file into its cases, and refuses one that cannot be solved. */
public final class PlantingReader {
    private static final int MOST_CHANGES = 10_000;

    /** How many arrays of the plan's size the search holds at once. */
    private static final int COPIES_OF_PLAN = 40;

    private final Section root;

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

    private PlantingRequest request(InputFile file) {
        InputFile scenarioFile = BuiltIns.SCENARIOS.namedBy(root.require("scenario"));
        PlantingBaseScenario shared = new PlantingBaseScenario(scenarioFile, changes(root.get("set", "{}")));
        List<PlantingCase> cases = new ArrayList<>();
        root.get("cases", "{}").names().entries().forEach((name, value) -> {
            if (!name.matches("[A-Za-z0-9][\\w.-]{0,60}")
                    || cases.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
                throw value.error(
                        "cannot name a folder of its own. Use letters, digits, dots and dashes, and no name twice.");
            }
            cases.add(readCase(name, shared.with(changes(value))));
        });
        if (cases.isEmpty()) {
            cases.add(readCase("", shared));
        }
        String title =
                root.text("title", "Planting for: " + cases.get(0).scenario().title());
        String about = root.find("about").map(Value::text).orElse("").strip();
        return new PlantingRequest(file, title, about, List.copyOf(cases), List.copyOf(warnings));
    }

    /** Reads changes to the scenario, with any nulls, since those remove keys. */
    private static List<ScenarioChange> changes(Value value) {
        value.names();
        List<ScenarioChange> changes = new ArrayList<>();
        ((YamlNode.Mapping) value.node()).entries().forEach((key, node) -> changes.add(new ScenarioChange(key, node)));
        return changes;
    }

    private PlantingCase readCase(String name, PlantingBaseScenario variant) {
        Scenario whole = variant.read();
        Value horizonValue = root.require("horizon_years");
        double horizon = horizonValue.number(Range.of(1e-6, 10_000));
        Scenario scenario = variant.readLasting(horizon, horizonValue.place());
        checkDerivatives(scenario.setup());
        OverlayReader overlay = new OverlayReader(scenario);
        AllowedWork control = control(root.require("control"), scenario, overlay);
        Section weights = root.get("weights", "{}").section("fields", "effort", "amount");
        TargetRequest target =
                new TargetReader(whole, variant, overlay, warnings::add).read(root.require("target"), weights);
        double amount = weights.get("amount", 0).number(Range.NOT_NEGATIVE);
        if (amount > 0 && control.min() < 0) {
            weights.forbid(
                    "prices what is planted, so it cannot go with thinning. Set control.min to 0, or remove it.",
                    "amount");
        }
        Section search = root.get("search", "{}").section("iterations", "tolerance", "from");
        warnings.addAll(overlay.warnings());
        Scenario followUp = followUp(variant, horizon, whole);
        // The follow-up is the longest run, so only its warnings are true of events near the end.
        warnings.addAll(followUp.warningMessages());
        // A trial keeps the plan's years, whichever years its own record has.
        PlantingBaseScenario sameYears = variant.during(followUp.setup().clock(), horizonValue.place());
        double effort = weights.has("effort") ? weights.require("effort").number(Range.NOT_NEGATIVE) : Double.NaN;
        PlanSearch.Limits limits = new PlanSearch.Limits(
                search.get("iterations", 1000).whole(0, 1_000_000),
                search.get("tolerance", 0.01).number(Range.of(1e-9, 0.5)));
        PlantingPlan first =
                search.find("from").map(value -> firstGuess(value, control)).orElse(null);
        TrialWeather trials = TrialWeather.read(root.find("trials"), sameYears, warnings::add);
        return new PlantingCase(name, scenario, followUp, target, control, effort, amount, limits, first, trials);
    }

    private void checkDerivatives(RunSetup setup) {
        if (setup.people().areHouseholds()) {
            throw root.require("scenario")
                    .error(
                            "has households, whose choices have no derivative for the search to follow. Plan without them,"
                                    + " with 'set: {people.kind: none}' or lumped; the plan can then be replayed among households.");
        }
        if (setup.people().exist()
                || setup.conditions().erosion()
                || setup.changes().values().stream().anyMatch(RunConditions::erosion)) {
            warnings.add("The search takes harvest and erosion as they come under its latest plan, and does not try to"
                    + " steer them. The misfits are exact, but a slightly cheaper plan may exist.");
        }
    }

    /**
     * The scenario, continued after the horizon. By default it lasts to its own end, or to twice the horizon if that is
     * later and its records are long enough.
     */
    private Scenario followUp(PlantingBaseScenario variant, double horizon, Scenario whole) {
        if (root.has("follow_up_years")) {
            Value years = root.require("follow_up_years");
            return variant.readLasting(horizon + years.number(Range.of(0, 10_000)), years.place());
        }
        double own = Math.max(horizon, whole.setup().clock().years());
        Location place = root.require("horizon_years").place();
        try {
            return variant.readLasting(Math.max(own, 2 * horizon), place);
        } catch (InputException recordsEndSooner) {
            return variant.readLasting(own, place);
        }
    }

    private static AllowedWork control(Value value, Scenario scenario, OverlayReader overlay) {
        Section section = value.section("kind", "min", "max", "changes", "years", "region");
        PlantingPlan.Kind kind = section.require("kind").choice(PlantingPlan.Kind.class);
        Range bounds = Range.of(-1e9, 1e9);
        double min = section.get("min", 0).number(bounds);
        double max = section.require("max").number(bounds);
        if (min >= max) {
            String cure = min > max ? "The bounds are in the wrong order: swap them." : "Leave room between them.";
            throw section.require("max")
                    .error("must be above control.min, but is " + Numbers.exact(max) + " while that is "
                            + Numbers.exact(min) + ". " + cure);
        }
        if (kind == PlantingPlan.Kind.SOW && min < 0) {
            section.forbid("cannot be below 0, since sowing only adds plants. To thin them, use 'kind: rate'.", "min");
        }
        Clock clock = scenario.setup().clock();
        Grid grid = scenario.setup().grid();
        double years = section.has("years") ? section.require("years").number(Range.of(1e-6, 10_000)) : clock.years();
        if (years > clock.years()) {
            throw section.require("years")
                    .error("goes beyond horizon_years, when the result is judged. Shorten it, or move the horizon.");
        }
        Region region = section.find("region").map(overlay::region).orElse(Region.everywhere(grid));
        int[] cells = region.cells();
        Value changes = section.get("changes", 1);
        int periods = changes.whole(1, (int) Math.min(MOST_CHANGES, Math.ceil(years / 1e-6)));
        double bytes = (double) Double.BYTES * periods * (COPIES_OF_PLAN * (double) cells.length + 4.0 * grid.cells());
        if (bytes > Runtime.getRuntime().maxMemory() || (double) periods * grid.cells() > Integer.MAX_VALUE) {
            throw changes.error("would make the search need about " + RunCost.size(bytes)
                    + " of memory, which is more than Java has. Allow fewer changes, or a smaller region.");
        }
        return new AllowedWork(kind, min, max, periods, clock.start(), years, grid, cells);
    }

    private static PlantingPlan firstGuess(Value value, AllowedWork control) {
        PlantingPlan plan = PlanReader.read(value, control.grid(), Region.everywhere(control.grid()));
        if (plan.kind() != control.kind()) {
            throw value.error(
                    "names a plan of another kind than control.kind. Name one of the same kind, or remove it.");
        }
        return plan;
    }
}
