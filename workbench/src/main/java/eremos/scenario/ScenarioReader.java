package eremos.scenario;

import eremos.events.Event;
import eremos.events.Region;
import eremos.input.Formats;
import eremos.input.InputException;
import eremos.input.Node;
import eremos.input.Numbers;
import eremos.input.Place;
import eremos.input.Range;
import eremos.input.Section;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.land.Start;
import eremos.people.Settlement;
import eremos.simulation.Clock;
import eremos.simulation.Conditions;
import eremos.simulation.Setup;
import eremos.simulation.Simulation;
import eremos.simulation.Thresholds;
import eremos.simulation.Warning;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file, and refuses one that cannot be run. */
public final class ScenarioReader {
    public static final List<String> KEYS = List.of(
            "format",
            "title",
            "about",
            "seed",
            "time",
            "land",
            "climate",
            "people",
            "regions",
            "events",
            "solver",
            "outcomes",
            "output");

    private static final int MOST_YEARS = 1_000_000;
    private static final int MOST_ROWS = 1_100_000;

    private final Source file;
    private final Atlas atlas;
    private final Value document;
    private final Section root;
    private final Set<Warning> warnings = new LinkedHashSet<>();

    private ScenarioReader(Source file, Node node, Atlas atlas) {
        this.file = file;
        this.atlas = atlas;
        Formats.check(node);
        document = new Value(node, "");
        if (document.peek("fields").isPresent()) {
            throw document.error("is a model, not a scenario. Name it under land.model in a scenario.");
        }
        if (isLesson(document)) {
            throw document.error(
                    "is a lesson, not a scenario. Open it with 'eremos gui', or check it with 'eremos lesson'.");
        }
        for (String rule : PeopleReader.RULES) {
            if (document.peek(rule).isPresent()) {
                throw document.peek(rule).get().error("belongs under people. Write people." + rule + ".");
            }
        }
        root = document.section(KEYS.toArray(String[]::new));
    }

    public static Scenario read(Source file, List<Change> changes) {
        return read(file, Yaml.read(file), changes);
    }

    /** Whether a document has a key that only a lesson has. */
    public static boolean isLesson(Value document) {
        return document.isMapping()
                && Stream.of("questions", "sliders", "charts")
                        .anyMatch(key -> document.peek(key).isPresent());
    }

    /** Reads a document that is already in memory. */
    public static Scenario read(Source file, Node written, List<Change> changes) {
        Node node = written;
        if (!(node instanceof Node.Mapping)) {
            throw new Value(node, "").error("holds no scenario. 'eremos init kordofan' writes one to start from.");
        }
        for (Change change : changes) {
            node = change.applyTo(node);
        }
        Atlas atlas = new Atlas();
        Scenario scenario = new ScenarioReader(file, node, atlas).scenario();
        // What was read before a raster placed the grid, or put cells outside it, did not know that.
        return atlas.place().isEmpty() && atlas.outside.isEmpty()
                ? scenario
                : new ScenarioReader(file, node, atlas).scenario();
    }

    /** The changes that swap in a rain record and take its years. The mean and the adjustments stay. */
    public static List<Change> withRecord(Source file, String record) {
        Place place = Place.argument("--rain " + record);
        Map<String, Node> rain = new LinkedHashMap<>();
        rain.put("kind", new Node.Scalar(place, "record"));
        rain.put("file", new Node.Scalar(place, record));
        Optional<Value> old = new Value(Yaml.read(file), "")
                .peek("climate")
                .flatMap(climate -> climate.peek("rain"))
                .filter(Value::isMapping);
        List<String> kept = new ArrayList<>(ClimateReader.ADJUSTMENTS);
        kept.add("mean_mm");
        kept.forEach(key -> old.flatMap(value -> value.peek(key)).ifPresent(value -> rain.put(key, value.node())));
        return List.of(
                new Change("climate.rain", new Node.Mapping(place, rain)),
                Change.remove("time.start", place),
                Change.remove("time.years", place));
    }

    private Scenario scenario() {
        root.get("format", Formats.CURRENT).whole(1, Formats.CURRENT);
        LandReader land = new LandReader(root.require("land"), root.get("solver", "{}"), atlas, warnings::add);
        ClimateReader climates = new ClimateReader(land.landscape.model(), land.maps, warner(Warning.Kind.CLIMATE));
        Section output =
                root.get("output", "{}").section("every_years", "maps_every_years", "indicators", "moves", "geotiff");
        output.get("moves", "false").flag();
        output.get("geotiff", "false").flag();
        output.get("indicators", "false").flag();
        Interval rows = interval(output.get("every_years", 1));
        Interval maps = interval(output.get("maps_every_years", 1));
        Clock clock = clock(climates.record(root.require("climate")), land.saved, rows, maps);
        if (rows.count(clock) > MOST_ROWS) {
            throw output.require("every_years").error("would give over a million rows. Choose a longer interval.");
        }
        Setup setup = setup(land, climates, clock);
        land.checkRunoff(setup.conditions().parameters());
        atlas.warnings.forEach(warner(Warning.Kind.RASTER));
        return new Scenario(
                file,
                root.text("title", BuiltIns.stem(file.fileName())),
                root.find("about").map(Value::text).orElse("").strip(),
                setup,
                new Site(atlas.place().orElse(Site.local(land.landscape.grid())), land.elevation),
                rows,
                maps,
                (Map<?, ?>) Objects.requireNonNull(document.understood()),
                List.copyOf(warnings));
    }

    private Consumer<String> warner(Warning.Kind kind) {
        return message -> warnings.add(kind.saying(message));
    }

    private Setup setup(LandReader land, ClimateReader climates, Clock clock) {
        PeopleReader people = new PeopleReader(root.get("people", "{kind: none}"));
        Conditions conditions = new Conditions(
                land.parameters(),
                land.maps.map(land.section.get("seed_bank_t_km2", 0), Range.NOT_NEGATIVE),
                land.section.get("erosion", "false").flag(),
                climates.read(root.require("climate"), clock, new ClimateReader.Years(clock.start(), clock.lastYear())),
                people.rules());
        people.checkDestination(conditions.rules(), land.landscape.grid(), warner(Warning.Kind.DESTINATION));
        Map<String, Region> regions = regions(land.maps);
        EventReader events =
                new EventReader(root.get("events", "[]"), clock, regions, land.maps, warner(Warning.Kind.EVENT));
        if (people.kind == Settlement.Kind.NONE) {
            events.events.removeIf(
                    event -> event.kind() == Event.Kind.SETTLERS_KM2 || event.kind() == Event.Kind.AID_T_PER_PERSON);
        }
        Setup setup = new Setup(
                root.get("seed", 1).wide(),
                clock,
                land.landscape,
                land.start(),
                land.section.get("noise", 0).number(Range.SHARE),
                people.settlement(land.landscape, land.maps, events.events, warner(Warning.Kind.TOO_FEW_AGENTS)),
                conditions,
                new Eras(document.node(), land, climates, clock, conditions).of(events.settings),
                List.copyOf(events.events),
                List.copyOf(regions.values()),
                thresholds());
        if (people.kind == Settlement.Kind.HOUSEHOLDS) {
            Cost.requireFits(land.landscape, Cost.agents(setup), people.section.require("agents"));
        }
        return setup;
    }

    private Clock clock(Optional<RecordReader> record, Start.@Nullable Saved saved, Interval rows, Interval maps) {
        Section time = root.get("time", "{}").section("start", "years", "spin_up_years");
        if (saved != null) {
            goOnFrom(saved, time);
        }
        int start = time.get("start", record.map(RecordReader::first).orElse(0)).whole(-MOST_YEARS, MOST_YEARS);
        Value years = record.isPresent()
                ? time.get("years", Math.max(1, record.get().yearsFrom(start)))
                : time.require("years");
        BigInteger a = pauses(rows);
        BigInteger b = pauses(maps);
        return new Clock(
                start,
                years.number(Range.of(1e-6, MOST_YEARS)),
                EventReader.inTicks(time.get("spin_up_years", 0), Range.of(0, MOST_YEARS)),
                a.multiply(b).divide(a.gcd(b)).intValueExact());
    }

    private static void goOnFrom(Start.Saved saved, Section time) {
        double at = Simulation.timeOf(saved.snapshot());
        if (at != Math.rint(at)) {
            throw new InputException(
                    saved.label(),
                    "this checkpoint is from " + Numbers.exact(at)
                            + ", but a scenario starts with a year. Make one with a whole year for --stop-at.");
        }
        if (time.get("start", at).number(Range.ANY) != at) {
            throw time.require("start").error("must be the checkpoint's year, " + Numbers.exact(at) + ". Remove it.");
        }
        if (time.get("spin_up_years", 0).number(Range.ANY) != 0) {
            throw time.require("spin_up_years")
                    .error("cannot go with a checkpoint, which has its land ready. Remove it.");
        }
    }

    private static BigInteger pauses(Interval interval) {
        return BigInteger.valueOf(Math.max(1, Math.round(Clock.TICK_YEARS / interval.years())));
    }

    private static Interval interval(Value value) {
        double years = value.number(Range.of(1e-4, MOST_YEARS));
        double parts = Clock.TICK_YEARS / years;
        if (parts > 1 && Math.abs(parts - Math.rint(parts)) < 1e-3 * parts / Math.rint(parts)) {
            return new Interval(Clock.TICK_YEARS / Math.rint(parts));
        }
        if (years % Clock.TICK_YEARS != 0) {
            throw value.error("must be a multiple of half a year, or divide half a year evenly, as 0.25 and 0.1 do.");
        }
        return new Interval(years);
    }

    private Map<String, Region> regions(MapReader maps) {
        Map<String, Region> regions = new LinkedHashMap<>();
        root.get("regions", "{}").names().entries().forEach((name, value) -> {
            if (!name.matches("\\p{L}[\\p{L}\\p{N}_ -]*")) {
                throw value.error(
                        "is not a usable name. Start with a letter, and use letters, digits, spaces, - and _.");
            }
            regions.put(name, maps.region(name, value));
        });
        return regions;
    }

    private Thresholds thresholds() {
        Section section = root.get("outcomes", "{}").section("degraded_below", "collapsed_below", "recovered_above");
        Thresholds usual = Thresholds.DEFAULTS;
        double collapsed =
                section.get("collapsed_below", usual.collapsedBelow()).number(Range.SHARE);
        return new Thresholds(
                section.get("degraded_below", usual.degradedBelow()).number(Range.SHARE),
                collapsed,
                section.get("recovered_above", Math.max(collapsed, usual.recoveredAbove()))
                        .number(Range.of(collapsed, 1)));
    }
}
