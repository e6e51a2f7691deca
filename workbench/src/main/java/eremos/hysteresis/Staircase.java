package eremos.hysteresis;

import eremos.input.InputException;
import eremos.input.Node;
import eremos.input.Numbers;
import eremos.input.Place;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.land.Maps;
import eremos.model.Model;
import eremos.scenario.Change;
import eremos.scenario.Scenario;
import eremos.scenario.ScenarioReader;
import eremos.simulation.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Takes one key of a scenario from one value to another and back, in steps. So that the land can settle on each, the
 * scenario's events and trends are left out, and its weather is replaced by the mean unless the key is about weather.
 *
 * @param steps each way
 * @param years on each step
 * @param place where the key and its values were given
 */
public record Staircase(String key, double from, double to, int steps, int years, Place place) {
    static final String MEAN_RAIN = "climate.rain.mean_mm";
    static final String RAIN_FACTOR = "climate.rain.factor";
    static final String PARAMETERS = "land.parameters.";

    /** The keys of the model's inputs. */
    static final Map<String, String> INPUTS =
            Map.of(Model.RAIN, MEAN_RAIN, Model.TEMPERATURE, "climate.temperature_c", Model.CO2, "climate.co2_ppm");

    /** The key that a bare name of an input or parameter stands for; any other text is a key already. */
    public static String keyFor(String name, Model model) {
        return model.parameters().containsKey(name) ? PARAMETERS + name : INPUTS.getOrDefault(name, name);
    }

    /** The far end is visited once. */
    int levels() {
        return 2 * steps + 1;
    }

    double value(int level) {
        int taken = Math.min(level, 2 * steps - level);
        return taken == steps ? to : from + (to - from) * taken / steps;
    }

    /** The scenario that climbs these steps. */
    Scenario scenario(Source file, List<Change> given) {
        Setup original = ScenarioReader.read(file, given).setup();
        Node document = Yaml.read(file);
        for (Change change : given) {
            document = change.applyTo(document);
        }
        int start = original.clock().start();
        List<Change> changes = new ArrayList<>(given);
        changes.add(new Change("climate.rain", rain(new Value(document, ""), original)));
        original.conditions()
                .climate()
                .inputs()
                .forEach((name, series) ->
                        changes.add(new Change(INPUTS.getOrDefault(name, name), number(series.at(start)))));
        changes.add(Change.remove("climate.rain.trend_mm_per_year", place));
        changes.add(new Change(key, number(from)));
        changes.add(new Change("time.start", number(start)));
        changes.add(new Change("time.years", number((double) levels() * years)));
        changes.add(Change.remove("output", place));
        List<Node> events = new ArrayList<>();
        for (int level = 1; level < levels(); level++) {
            events.add(new Node.Mapping(
                    place,
                    Map.of(
                            "from", number(start + (double) level * years),
                            "years", number(years),
                            "set", new Node.Mapping(place, Map.of(key, number(value(level)))))));
        }
        if (!key.matches("(?i)(climate|land|people)\\..+")) {
            throw new InputException(
                    place, "a sweep varies the climate, a parameter or a rule. Give a key such as " + MEAN_RAIN + ".");
        }
        changes.add(new Change("events", new Node.Sequence(place, events)));
        return ScenarioReader.read(file, changes);
    }

    private Node rain(Value document, Setup original) {
        Value rain = document.peek("climate")
                .flatMap(climate -> climate.peek("rain"))
                .orElseThrow();
        if (key.startsWith("climate.rain.") && !key.equals(MEAN_RAIN) && !key.equals(RAIN_FACTOR)) {
            return rain.node();
        }
        Map<String, Node> steady = new LinkedHashMap<>();
        steady.put("kind", new Node.Scalar(place, "constant"));
        steady.put(
                "mean_mm",
                number(Maps.mean(original.conditions().climate().rain().mean())));
        Stream.of("mean_mm", "factor").forEach(name -> kept(rain, name).ifPresent(node -> steady.put(name, node)));
        return new Node.Mapping(place, steady);
    }

    private static Optional<Node> kept(Value rain, String name) {
        return rain.peek(name).map(Value::node);
    }

    private Node number(double value) {
        return new Node.Scalar(place, Numbers.exact(value));
    }
}
