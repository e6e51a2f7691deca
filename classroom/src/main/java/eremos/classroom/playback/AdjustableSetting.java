package eremos.classroom.playback;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;

/**
 * A key of a scenario that a slider can change during a run.
 *
 * @param low in the unit shown, as is {@code high}
 * @param factor what the scenario's value is multiplied by to be shown
 * @param usual the scenario's value where it gives none
 */
public record AdjustableSetting(
        String key, String label, String unit, String help, double low, double high, double factor, double usual) {
    public static final String BORDER = "people.border_openness";

    private static final String PARAMETER = "land.parameters.";
    private static final int FIRST = 3;

    /** Every dial of a scenario: the climate's, the people's, and then one for each parameter of the model. */
    public static List<AdjustableSetting> of(OpenedScenario origin) {
        Maker maker = new Maker(origin.script());
        Model model = origin.scenario().setup().landscape().model();
        maker.climate(model);
        if (origin.people().exist()) {
            maker.people(origin.people().areHouseholds());
        }
        model.parameters().forEach(maker::parameter);
        maker.add(
                "land.seed_bank_t_km2", "Seed bank", "t/km² a year", "Seedlings that come up on any ground.", 0, 2, 1);
        return List.copyOf(maker.dials);
    }

    /** The few to show first: rain, the border, what the scenario itself changes, and the model's first parameters. */
    public static List<AdjustableSetting> foremost(OpenedScenario origin) {
        Map<String, Model.Parameter> parameters =
                origin.scenario().setup().landscape().model().parameters();
        ToIntFunction<AdjustableSetting> rank = dial -> {
            Model.Parameter parameter = parameters.get(dial.key.replace(PARAMETER, ""));
            if (parameter != null) {
                return parameter.value() == dial.usual ? 2 : 1;
            }
            return dial.key.startsWith("climate.") || dial.key.equals(BORDER) ? 0 : 3;
        };
        return of(origin).stream()
                .sorted(Comparator.comparingInt(rank))
                .limit(FIRST)
                .toList();
    }

    public AdjustableSetting labelled(String other) {
        return new AdjustableSetting(key, other, unit, help, low, high, factor, usual);
    }

    /** Its value in a year, in the unit shown. */
    public double shown(FutureScript script, int year) {
        return factor * script.value(key, year).orElse(usual);
    }

    /** The scenario's value for a shown one, without the noise of the division. */
    public double stored(double shown) {
        return Double.parseDouble(Numbers.rounded(shown / factor, 12));
    }

    private static final class Maker {
        final List<AdjustableSetting> dials = new ArrayList<>();
        private final FutureScript script;

        Maker(FutureScript script) {
            this.script = script;
        }

        /** Before the start, when no event holds. */
        private OptionalDouble written(String key) {
            return new FutureScript(script.origin(), List.of(), script.years()).value(key, 0);
        }

        /** A key that holds a map gets no dial, which would flatten it. */
        void add(String key, String label, String unit, String help, double low, double high, double factor) {
            written(key)
                    .ifPresent(value -> dials.add(new AdjustableSetting(
                            key,
                            label,
                            unit,
                            help,
                            Math.min(low, factor * value),
                            Math.max(high, factor * value),
                            factor,
                            value)));
        }

        void climate(Model model) {
            OptionalDouble mean = written("climate.rain.mean_mm");
            if (mean.isPresent()) {
                double most = Math.max(400, 100 * Math.ceil(mean.getAsDouble() / 50));
                add("climate.rain.mean_mm", "Rain", "mm a year", "The rain of an average year.", 0, most, 1);
            } else {
                add(
                        "climate.rain.factor",
                        "Rain",
                        "% of usual",
                        "Scales every year's rain, in every cell.",
                        0,
                        200,
                        100);
            }
            String since = ", since the start.";
            if (written("climate.rain.trend_mm_per_year").orElse(0) != 0) {
                add(
                        "climate.rain.trend_mm_per_year",
                        "Rain trend",
                        "mm a century",
                        "How fast the rain changes" + since,
                        -300,
                        300,
                        100);
            }
            if (model.uses(Model.TEMPERATURE)) {
                add(
                        "climate.temperature_c.per_year",
                        "Warming",
                        "°C a century",
                        "How fast it warms" + since,
                        0,
                        10,
                        100);
                input(
                        model,
                        Model.TEMPERATURE,
                        new AdjustableSetting(
                                "climate.temperature_c", "Temperature", "°C", "The mean of the year.", -10, 40, 1, 0));
            }
            if (model.uses(Model.CO2)) {
                add(
                        "climate.co2_ppm.per_year",
                        "Rise of CO₂",
                        "ppm a year",
                        "How fast CO₂ builds up" + since,
                        0,
                        10,
                        1);
                input(
                        model,
                        Model.CO2,
                        new AdjustableSetting(
                                "climate.co2_ppm", "CO₂", "ppm", "Carbon dioxide in the air.", 180, 1200, 1, 0));
            }
        }

        private void input(Model model, String name, AdjustableSetting dial) {
            Double usual = model.inputs().get(name);
            if (usual != null
                    && !script.origin()
                            .scenario()
                            .setup()
                            .conditions()
                            .climate()
                            .inputs()
                            .containsKey(name)) {
                dials.add(new AdjustableSetting(
                        dial.key, dial.label, dial.unit, dial.help, dial.low, dial.high, 1, usual));
            } else {
                add(dial.key, dial.label, dial.unit, dial.help, dial.low, dial.high, 1);
            }
        }

        void people(boolean households) {
            add(BORDER, "Open border", "%", "The chance of getting across, either way.", 0, 100, 100);
            add("people.mobility", "Mobility", "%", "The share of those who would leave that can.", 0, 100, 100);
            if (households) {
                add("people.range_km", "Reach", "km", "How far a household in distress looks for land.", 0, 200, 1);
            }
            add("people.birth_rate", "Births", "% a year", "Children born for each hundred people.", 0, 6, 100);
            add("people.famine_rate", "Famine", "% a year", "Added deaths among people with no food.", 0, 100, 100);
        }

        void parameter(String name, Model.Parameter parameter) {
            double reach = 3 * Math.abs(parameter.value() == 0 ? 1 : parameter.value());
            boolean ranged = Double.isFinite(parameter.high());
            add(
                    PARAMETER + name,
                    name,
                    parameter.unit().equals("1")
                            ? ""
                            : Phrasing.unit(parameter.unit())
                                    .replace("kg2", "kg²")
                                    .replace("m4", "m⁴"),
                    parameter.about().isEmpty()
                            ? "A parameter of the model."
                            : Phrasing.capitalised(parameter.about()) + ".",
                    ranged ? parameter.low() : parameter.value() < 0 ? -reach : 0,
                    ranged ? parameter.high() : reach,
                    1);
        }
    }
}
