package eremos.study.planting;

import eremos.agents.simulation.RunSetup;
import eremos.common.input.InputFile;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.land.model.Model;
import eremos.study.scenario.Scenario;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The weather under which a finished plan is to be replayed.
 *
 * @param rains by name, each as a scenario's {@code climate.rain}; empty if no trials are wanted
 */
public record TrialWeather(int replicates, Map<String, Object> rains) {
    static TrialWeather read(Optional<Value> given, PlantingBaseScenario variant, Consumer<String> warn) {
        if (given.isEmpty()) {
            return new TrialWeather(0, Map.of());
        }
        Section section = given.get().section("replicates", "rain");
        Map<String, Object> rains = new LinkedHashMap<>();
        Value list = section.require("rain");
        if (list.peek("kind").isPresent()) {
            rains.put("random", rain(list, variant, warn));
        } else {
            list.names().entries().forEach((name, value) -> {
                if (!name.matches("[A-Za-z][\\w-]{0,40}")) {
                    throw value.error("is not a usable name. Start with a letter, and use letters, digits, - and _.");
                }
                rains.put(name, rain(value, variant, warn));
            });
        }
        if (rains.isEmpty()) {
            throw list.error("names no rain. Give one, as in {kind: lognormal, mean_mm: 150, cv: 0.2}.");
        }
        return new TrialWeather(section.get("replicates", 50).whole(1, 1_000_000), rains);
    }

    private static Object rain(Value value, PlantingBaseScenario variant, Consumer<String> warn) {
        Scenario scenario = variant.with("climate.rain", value.node()).read();
        RunSetup setup = scenario.setup();
        Model.Start named = setup.model().starts().get(setup.start().name());
        if (setup.noise() > 0 || (named != null && named.blobM() > 0)) {
            warn.accept("Each trial draws its own random start, which is not the one that the plan was made for. To try"
                    + " the weather alone, start the scenario from maps or from a checkpoint.");
        }
        Map<?, ?> climate =
                (Map<?, ?>) Objects.requireNonNull(scenario.document().get("climate"));
        Map<Object, Object> rain = new LinkedHashMap<>((Map<?, ?>) Objects.requireNonNull(climate.get("rain")));
        rain.replaceAll((key, entry) -> entry instanceof InputFile source
                ? Path.of(source.location()).toAbsolutePath().toString()
                : entry);
        return rain;
    }
}
