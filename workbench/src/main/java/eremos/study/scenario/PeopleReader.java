package eremos.study.scenario;

import eremos.agents.events.Event;
import eremos.agents.events.Region;
import eremos.agents.livelihood.HouseholdType;
import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.MoveRule;
import eremos.agents.people.PeopleRules;
import eremos.agents.people.PeopleSetup;
import eremos.agents.people.PeopleSetup.Kind;
import eremos.agents.people.RequiredAgents;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.land.Landscape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a scenario's {@code people}: how many live where at the start, and the rules by which they behave. */
final class PeopleReader {
    private static final String[] KEYS = Stream.concat(
                    Stream.of("kind", "density_km2", "count", "agents", "livelihood", "types", "parameters"),
                    PeopleRulesReader.KEYS.stream())
            .toArray(String[]::new);

    private final Kind kind;
    private final PeopleRulesReader rules;
    final Section section;

    /** {@code maps} are the scenario's named ones. */
    PeopleReader(Value people, LandReader land, Map<String, double[]> maps) {
        section = people.section(KEYS);
        kind = section.get("kind", "households").choice(Kind.class);
        rules = new PeopleRulesReader(section, kind, land, maps);
    }

    Livelihood livelihood() {
        return rules.livelihood;
    }

    boolean areLumped() {
        return kind == Kind.LUMPED;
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
        double[] inhabited = grid.mean(density) > 0 ? density : settlerDensity(grid, events);
        List<double[]> shares = shares(maps);
        int size = householdSize(shares, inhabited, grid);
        RequiredAgents count = RequiredAgents.of(grid, inhabited, size);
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
                kind, density, agents, counts.map(read -> read.total).orElse(0.0), districts, shares, size);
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

    /** The rules at the start. */
    PeopleRules rules() {
        return rules.read(section);
    }

    /** The rules under {@code people} as some events have changed it. */
    PeopleRules rules(Value changed) {
        return rules.read(changed.section(KEYS));
    }

    /** For each type, a map of its share of the people. Unless the first type is named, it gets what the others leave. */
    private List<double[]> shares(CellValuesReader maps) {
        List<String> types = rules.livelihood.typeNames();
        Optional<Value> written = section.find("types");
        Map<String, Value> given =
                written.map(value -> value.names(types).entries()).orElse(Map.of());
        int cells = maps.grid().cells();
        List<double[]> shares = types.stream()
                .map(type -> Optional.ofNullable(given.get(type))
                        .map(value -> maps.map(value, Range.NOT_NEGATIVE))
                        .orElse(CellValues.of(0)))
                .map(map -> CellValues.expand(map, cells))
                .toList();
        double[] sums = shares.stream().reduce(CellValues::sum).orElseThrow().clone();
        for (int cell = 0; cell < cells; cell++) {
            if (!given.containsKey(types.get(0))) {
                if (sums[cell] > 1 + 1e-9 && maps.grid().isInside(cell)) {
                    throw written.orElseThrow()
                            .error("adds up to " + Numbers.rounded(sums[cell], 4) + " in the cell at "
                                    + maps.grid().describe(cell)
                                    + ", which leaves less than nothing for the first type, " + types.get(0)
                                    + ". Lower the shares, or give " + types.get(0) + " one too.");
                }
                shares.get(0)[cell] = Math.max(0, 1 - sums[cell]);
            } else if (sums[cell] == 0) {
                shares.get(0)[cell] = 1;
            } else {
                for (double[] share : shares) {
                    share[cell] /= sums[cell];
                }
            }
        }
        return shares.stream().map(CellValues::compact).toList();
    }

    /** The people per household at the start, to the nearest whole number. */
    private int householdSize(List<double[]> shares, double[] density, Grid grid) {
        List<HouseholdType> types = rules.livelihood.types();
        double households = IntStream.range(0, types.size())
                .mapToDouble(type ->
                        grid.mean(cell -> CellValues.at(density, cell) * CellValues.at(shares.get(type), cell))
                                / types.get(type).members())
                .sum();
        return households > 0
                ? (int) Math.round(grid.mean(density) / households)
                : types.get(0).members();
    }

    /** Warns of rules for choosing cells under which nobody could ever choose one. */
    void checkDestination(PeopleRules first, Grid grid, Consumer<String> warn) {
        double nearestKm = Math.min(
                        grid.columns() > 1 ? grid.cellM() : Double.POSITIVE_INFINITY,
                        grid.rows() > 1 ? grid.cellHeightM() : Double.POSITIVE_INFINITY)
                / 1000;
        String apart = grid.cells() == 1
                ? ""
                : ", but cells are " + Numbers.rounded(nearestKm, 4)
                        + " km apart, so nobody can move between them. Raise it";
        DoublePredicate tooShort =
                km -> kind == Kind.HOUSEHOLDS && grid.cells() > 1 && km > 0 && km < nearestKm * (1 - 1e-12);
        for (HouseholdType type : first.livelihood().types()) {
            for (MoveRule move : type.moves()) {
                MoveRule.Search search = move.search();
                if (search == null || search.weight().expr().is(0)) {
                    continue;
                }
                double km = search.rangeKm()
                        .expr()
                        .evaluate(name -> Arrays.stream(first.values().getOrDefault(name, CellValues.of(Double.NaN)))
                                .max()
                                .orElseThrow());
                Optional<Value> destination =
                        section.find("destination").filter(value -> !"gravity".equals(value.understood()));
                if (kind == Kind.LUMPED && destination.isPresent()) {
                    warn.accept(
                            destination.get().place()
                                    + ": people.destination has no effect, since lumped people never move between cells. Use 'kind: households'.");
                } else if (tooShort.test(km) && section.has("range_km")) {
                    warn.accept(section.require("range_km").place() + ": people.range_km is " + Numbers.exact(km)
                            + apart + ", or say 'destination: outside'.");
                } else if (tooShort.test(km)) {
                    warn.accept(search.rangeKm().rule() + " is " + Numbers.exact(km) + apart + ".");
                }
            }
        }
    }
}
