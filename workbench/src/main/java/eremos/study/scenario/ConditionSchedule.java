package eremos.study.scenario;

import eremos.agents.people.PeopleRules;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunConditions;
import eremos.agents.weather.Climate;
import eremos.common.grid.CellValues;
import eremos.common.input.NameSuggestions;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Works out the conditions between the times at which {@code set} events begin and end, and so checks them all first. */
final class ConditionSchedule {
    private static final String PARAMETER = "land.parameters.";
    private static final String SEED_BANK = "land.seed_bank_t_km2";
    private static final String EROSION = "land.erosion";

    private final YamlNode document;
    private final LandReader land;
    private final ClimateReader climates;
    private final Clock clock;
    private final RunConditions base;

    ConditionSchedule(YamlNode document, LandReader land, ClimateReader climates, Clock clock, RunConditions base) {
        this.document = document;
        this.land = land;
        this.climates = climates;
        this.clock = clock;
        this.base = base;
    }

    NavigableMap<Double, RunConditions> of(List<EventReader.Setting> settings) {
        TreeSet<Double> times = new TreeSet<>();
        for (EventReader.Setting setting : settings) {
            times.add(Math.max(clock.start(), setting.from()));
            times.add(Math.max(clock.start(), setting.until()));
            // An event outside the run is checked too.
            during(List.of(setting), 1, 0);
        }
        NavigableMap<Double, RunConditions> eras = new TreeMap<>();
        for (double time : times.headSet(clock.end())) {
            Double next = times.higher(time);
            List<EventReader.Setting> active = settings.stream()
                    .filter(setting -> setting.from() <= time && time < setting.until())
                    .sorted(Comparator.comparingDouble(EventReader.Setting::from))
                    .toList();
            eras.put(time, during(active, time, next == null ? clock.end() : Math.min(next, clock.end())));
        }
        return eras;
    }

    private RunConditions during(List<EventReader.Setting> active, double from, double until) {
        Map<String, double[]> parameters = new LinkedHashMap<>(base.parameters());
        double[] seedBank = base.seedBank();
        boolean erosion = base.erosion();
        YamlNode changed = document;
        boolean climateChanged = false;
        for (EventReader.Setting setting : active) {
            for (Map.Entry<String, Value> entry : setting.values().entrySet()) {
                String key = inUsualCase(entry.getKey());
                Value value = entry.getValue();
                Model.Parameter parameter = key.startsWith(PARAMETER)
                        ? land.landscape.model().parameters().get(key.substring(PARAMETER.length()))
                        : null;
                if (parameter != null) {
                    parameters.merge(
                            key.substring(PARAMETER.length()),
                            land.parameter(parameter, value),
                            (old, given) -> within(setting, old, given));
                } else if (key.equals(SEED_BANK)) {
                    seedBank = within(setting, seedBank, land.maps.map(value, Range.NOT_NEGATIVE));
                } else {
                    requireSettable(key, value, setting);
                    erosion = key.equals(EROSION) ? value.flag() : erosion;
                    climateChanged |= key.startsWith("climate.");
                    changed = new ScenarioChange(key, value.node()).applyTo(changed);
                    noteFiles(value);
                }
            }
        }
        Value root = new Value(changed, "");
        ClimateReader.Years years = new ClimateReader.Years((int) Math.floor(from), (int) Math.ceil(until) - 1);
        Climate climate =
                climateChanged ? climates.read(root.peek("climate").orElseThrow(), clock, years) : base.climate();
        PeopleRules rules = new Value(document, "").peek("people").isEmpty()
                ? base.rules()
                : new PeopleReader(root.peek("people").orElseThrow()).rules();
        return new RunConditions(parameters, seedBank, erosion, climate, rules);
    }

    /** Only the first two parts of a key are compared here. A third may be a parameter, whose letter case matters. */
    private static String inUsualCase(String key) {
        int second = key.indexOf('.', key.indexOf('.') + 1);
        int end = second < 0 ? key.length() : second;
        return key.substring(0, end).toLowerCase(Locale.ROOT) + key.substring(end);
    }

    private double[] within(EventReader.Setting setting, double[] old, double[] given) {
        double[] map = CellValues.expand(old, land.landscape.grid().cells());
        for (int cell : setting.region().cells()) {
            map[cell] = CellValues.at(given, cell);
        }
        return CellValues.compact(map);
    }

    private void requireSettable(String key, Value value, EventReader.Setting setting) {
        List<String> valid =
                new ArrayList<>(List.of(EROSION, "climate.rain", "climate.temperature_c", "climate.co2_ppm"));
        PeopleReader.RULES.forEach(rule -> valid.add("people." + rule));
        if (valid.stream()
                .noneMatch(name -> key.equals(name) || (key.startsWith(name + ".") && !name.equals(EROSION)))) {
            List<String> all = Stream.concat(
                            Stream.concat(valid.stream(), Stream.of(SEED_BANK)),
                            base.parameters().keySet().stream().map(name -> PARAMETER + name))
                    .toList();
            throw value.error(
                    "cannot be changed during a run. Events set the climate, the people's rules, and the land's"
                            + " parameters, erosion and seed bank, by dotted keys. "
                            + NameSuggestions.suggest(key, all));
        }
        if (setting.region().cells().length < land.landscape.grid().cellsInside()) {
            throw value.error(
                    "holds for the whole landscape. Remove the event's region; only parameters and the seed bank"
                            + " can be set in one.");
        }
    }

    /** Marks the files that a value names, so that they travel with the results. */
    private static void noteFiles(Value value) {
        if (value.isMapping()) {
            value.names().entries().values().forEach(ConditionSchedule::noteFiles);
        } else if (value.node() instanceof YamlNode.Scalar scalar
                && !value.isNumber()
                && scalar.text().contains(".")
                && value.place().source().sibling(scalar.text()).exists()) {
            value.file();
        }
    }
}
