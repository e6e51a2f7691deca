package eremos.study.scenario;

import eremos.agents.events.Event;
import eremos.agents.events.Region;
import eremos.agents.people.DestinationRule;
import eremos.agents.people.PeopleRules;
import eremos.agents.people.PeopleSetup;
import eremos.agents.people.PeopleSetup.Kind;
import eremos.agents.people.RequiredAgents;
import eremos.common.expression.LookupTable;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.text.Numbers;
import eremos.land.Landscape;
import eremos.land.model.EquationParser;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a scenario's {@code people}: how many live where at the start, and the rules by which they behave. */
final class PeopleReader {
    /** The keys that an event may change. */
    static final List<String> RULES = List.of(
            "border_openness",
            "mobility",
            "destination",
            "range_km",
            "birth_rate",
            "famine_rate",
            "movers_harvest",
            "curves");

    /** A yearly rate of 2 is a certainty within the longest tick. */
    private static final Range RATE = Range.of(0, 2);

    private final Kind kind;
    final Section section;

    PeopleReader(Value people) {
        section = people.section(Stream.concat(Stream.of("kind", "density_km2", "count", "agents"), RULES.stream())
                .toArray(String[]::new));
        kind = section.get("kind", "households").choice(Kind.class);
    }

    boolean exist() {
        return kind != Kind.NONE;
    }

    PeopleSetup setup(Landscape landscape, CellValuesReader maps, List<Event> events, Consumer<String> warn) {
        if (!exist()) {
            return PeopleSetup.NONE;
        }
        Grid grid = landscape.grid();
        if (section.has("count")) {
            section.forbid("cannot go with people.count, which says the same. Keep one of the two.", "density_km2");
        } else if (!section.has("density_km2")) {
            throw section.error("needs the key 'density_km2', or 'count' for people by district or by pixel. Add it.");
        }
        Optional<PeopleCountReader> counts = section.find("count").map(value -> new PeopleCountReader(value, maps));
        double[] density = counts.map(read -> CellValues.scaled(read.people, 1 / grid.cellKm2()))
                .orElseGet(() -> maps.map(section.require("density_km2"), Range.of(0, 1e6)));
        if (kind == Kind.LUMPED) {
            section.find("count")
                    .filter(count -> !count.isNumber())
                    .ifPresent(
                            count -> maps.footprint()
                                    .warnings
                                    .add(
                                            count.place()
                                                    + ": lumped people are spread evenly over the whole landscape, so only the total of"
                                                    + " people.count is kept. To keep each district's or pixel's count, use 'kind: households'."));
            return new PeopleSetup(kind, density, 1);
        }
        if (landscape.isPlot()) {
            throw section.require("kind")
                    .error("cannot be households on cells under 100 m, which are too small to live on."
                            + " Use 'lumped', or larger cells with land.patch.");
        }
        RequiredAgents count = RequiredAgents.of(grid, grid.mean(density) > 0 ? density : settlerDensity(grid, events));
        Value value = section.get("agents", count.usual());
        int agents = value.whole(1, Integer.MAX_VALUE);
        if (agents < count.needed()) {
            warn.accept(value.place() + ": " + Numbers.grouped(agents) + " agents are too few for these cells. Each"
                    + " puts many households in one cell, which can invent degradation and famine. Set people.agents to"
                    + " at least " + count.needed() + ".");
        }
        List<Region> districts =
                maps.districtList().stream().map(District::region).toList();
        return new PeopleSetup(
                kind, density, agents, counts.map(read -> read.total).orElse(0.0), districts);
    }

    /** The map of the densities that settlers bring, in their first year where they come for several. */
    private static double[] settlerDensity(Grid grid, List<Event> events) {
        double[] density = new double[grid.cells()];
        for (Event event : events) {
            double settlers = event.kind() == Event.Kind.SETTLERS_KM2 ? event.amount() : 0;
            Arrays.stream(event.region().cells()).forEach(cell -> density[cell] += settlers);
        }
        return density;
    }

    PeopleRules rules() {
        PeopleRules defaults = PeopleRules.DEFAULTS;
        if (!exist()) {
            return defaults;
        }
        Section curves = section.get("curves", "{}").section("consumption", "death", "migration");
        return new PeopleRules(
                section.get("border_openness", defaults.borderOpenness()).number(Range.SHARE),
                section.get("mobility", defaults.mobility()).number(Range.SHARE),
                destination(section.get("destination", "gravity")),
                section.get("range_km", defaults.rangeKm()).number(Range.NOT_NEGATIVE),
                section.get("birth_rate", defaults.birthRate()).number(Range.SHARE),
                section.get("famine_rate", kind == Kind.LUMPED ? 0 : defaults.famineRate())
                        .number(RATE),
                section.get("movers_harvest", "true").flag(),
                curve(curves, "consumption", defaults.consumption(), Range.NOT_NEGATIVE),
                curve(curves, "death", defaults.death(), RATE),
                curve(curves, "migration", defaults.migration(), Range.of(-2, 2)));
    }

    private static DestinationRule destination(Value value) {
        if (value.isMapping()) {
            Value weight = value.section("weight").require("weight");
            return new DestinationRule(EquationParser.parse(weight, Set.copyOf(DestinationRule.SYMBOLS), Map.of()));
        }
        String text = value.node() instanceof YamlNode.Scalar scalar ? scalar.text() : "";
        if (DestinationRule.SYMBOLS.stream().anyMatch(text::contains)) {
            throw value.error("is a formula, which goes under 'weight', in quotes: {weight: \"" + text + "\"}.");
        }
        return Objects.requireNonNull(DestinationRule.NAMED.get(value.choice(DestinationRule.NAMED.keySet())));
    }

    /** Warns of a rule for choosing cells under which nobody could ever choose one. */
    void checkDestination(PeopleRules rules, Grid grid, Consumer<String> warn) {
        if (rules.destination().equals(DestinationRule.OUTSIDE)) {
            return;
        }
        double nearestM = Math.min(
                grid.columns() > 1 ? grid.cellM() : Double.POSITIVE_INFINITY,
                grid.rows() > 1 ? grid.cellHeightM() : Double.POSITIVE_INFINITY);
        boolean tooShort = rules.rangeKm() > 0 && 1000 * rules.rangeKm() < nearestM * (1 - 1e-12);
        if (kind == Kind.LUMPED && !rules.destination().equals(DestinationRule.GRAVITY)) {
            warn.accept(section.require("destination").place() + ": people.destination has no effect, since lumped"
                    + " people never move between cells. Use 'kind: households'.");
        } else if (kind == Kind.HOUSEHOLDS && grid.cells() > 1 && tooShort) {
            warn.accept(section.require("range_km").place() + ": people.range_km is " + Numbers.exact(rules.rangeKm())
                    + ", but cells are " + Numbers.rounded(nearestM / 1000, 4) + " km apart, so nobody can move between"
                    + " them. Raise it, or say 'destination: outside'.");
        }
    }

    private static LookupTable curve(Section curves, String key, LookupTable defaults, Range heights) {
        return LookupTable.read(curves.get(key, defaults.toString()), heights);
    }
}
