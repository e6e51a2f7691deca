package eremos.study.hysteresis;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunSetup;
import eremos.common.grid.CellValues;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import eremos.land.model.Model;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Takes one key of a scenario from one value to another and back, in steps. So that the land can settle on each, the
 * scenario's events and trends are left out, and its weather is replaced by the mean unless the key is about weather.
 * The mean keeps its seasons if the scenario has a {@code season}, or ticks of under half a year.
 *
 * @param steps each way
 * @param years on each step
 * @param place where the key and its values were given
 */
public record SteppedSweep(String key, double from, double to, int steps, int years, Location place) {
    public static final String MEAN_RAIN = "climate.rain.mean_mm";
    public static final String RAIN_FACTOR = "climate.rain.factor";
    static final String PARAMETERS = "land.parameters.";

    /** The keys of the model's inputs. */
    public static final Map<String, String> INPUTS =
            Map.of(Model.RAIN, MEAN_RAIN, Model.TEMPERATURE, "climate.temperature_c", Model.CO2, "climate.co2_ppm");

    /** The key that a bare name of an input or parameter stands for; any other text is a key already. */
    public static String keyFor(String name, Model model) {
        return model.parameters().containsKey(name) ? PARAMETERS + name : INPUTS.getOrDefault(name, name);
    }

    /** The far end is visited once. */
    int levels() {
        return 2 * steps + 1;
    }

    public double value(int level) {
        int taken = Math.min(level, 2 * steps - level);
        return taken == steps ? to : from + (to - from) * taken / steps;
    }

    /** The scenario that goes through these steps, with an event for each. */
    public Scenario scenario(InputFile file, List<ScenarioChange> given) {
        RunSetup original = ScenarioReader.read(file, given).setup();
        YamlNode document = YamlParser.read(file);
        for (ScenarioChange change : given) {
            document = change.applyTo(document);
        }
        int start = original.clock().start();
        List<ScenarioChange> changes = new ArrayList<>(given);
        changes.add(new ScenarioChange("climate.rain", rain(new Value(document, ""), original)));
        original.conditions()
                .climate()
                .inputs()
                .forEach((name, series) -> changes.add(set(INPUTS.getOrDefault(name, name), series.at(start))));
        changes.add(ScenarioChange.remove("climate.rain.trend_mm_per_year", place));
        changes.add(set(key, from));
        changes.add(set("time.start", start));
        changes.add(set("time.years", (double) levels() * years));
        changes.add(ScenarioChange.remove("output", place));
        List<YamlNode> events = new ArrayList<>();
        for (int level = 1; level < levels(); level++) {
            YamlNode begins = number(start + (double) level * years);
            YamlNode set = new YamlNode.Mapping(place, Map.of(key, number(value(level))));
            events.add(new YamlNode.Mapping(place, Map.of("from", begins, "years", number(years), "set", set)));
        }
        if (!key.matches("(?i)(climate|land|people)\\..+")) {
            throw new InputException(
                    place, "a sweep varies the climate, a parameter or a rule. Give a key such as " + MEAN_RAIN + ".");
        }
        changes.add(new ScenarioChange("events", new YamlNode.Sequence(place, events)));
        return ScenarioReader.read(file, changes);
    }

    private YamlNode rain(Value document, RunSetup original) {
        Value rain = document.peek("climate")
                .flatMap(climate -> climate.peek("rain"))
                .orElseThrow();
        if (key.startsWith("climate.rain.") && !key.equals(MEAN_RAIN) && !key.equals(RAIN_FACTOR)) {
            return rain.node();
        }
        Map<String, YamlNode> steady = new LinkedHashMap<>();
        steady.put("kind", new YamlNode.Scalar(place, "constant"));
        double mean = CellValues.mean(original.conditions().climate().rain().mean());
        steady.put("mean_mm", number(mean));
        Stream.of("mean_mm", "factor")
                .forEach(name -> rain.peek(name).ifPresent(given -> steady.put(name, given.node())));
        boolean keepsSeasons =
                rain.peek("season").isPresent() || original.clock().ticksPerYear() > Clock.USUAL_TICKS_PER_YEAR;
        if (keepsSeasons && !original.model().annualRain()) {
            original.conditions()
                    .climate()
                    .rain()
                    .meanTiming()
                    .ifPresent(timing -> steady.put(
                            "season",
                            new YamlNode.Sequence(
                                    place,
                                    Arrays.stream(timing.byMonth())
                                            .mapToObj(this::number)
                                            .toList())));
        }
        return new YamlNode.Mapping(place, steady);
    }

    private ScenarioChange set(String changed, double value) {
        return new ScenarioChange(changed, number(value));
    }

    private YamlNode number(double value) {
        return new YamlNode.Scalar(place, Numbers.exact(value));
    }
}
