package eremos.study.planting;

import eremos.agents.quantities.Catalogue;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.Location;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.land.indicators.PatternIndicators;
import eremos.land.model.Model;
import eremos.study.scenario.OverlayReader;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a planting file's {@code target}, and the weights of the fields. */
final class TargetReader {
    private static final List<String> KINDS = List.of("rain_mm", "file", "mean_biomass_t_km2");

    private final Scenario scenario;
    private final PlantingBaseScenario variant;
    private final OverlayReader overlay;
    private final Consumer<String> warn;
    private final Model model;
    private final TargetQuantities quantities;
    private final Grid grid;
    private final double[][] maps;

    /** The scenario is the variant as it was read, with its own length. */
    TargetReader(Scenario scenario, PlantingBaseScenario variant, OverlayReader overlay, Consumer<String> warn) {
        this.scenario = scenario;
        this.variant = variant;
        this.overlay = overlay;
        this.warn = warn;
        model = scenario.setup().model();
        grid = scenario.setup().grid();
        quantities = new TargetQuantities(model);
        maps = new double[quantities.names().size()][grid.cells()];
        Arrays.stream(maps).forEach(map -> Arrays.fill(map, Double.NaN));
    }

    TargetRequest read(Value value, Section weights) {
        Section target = value.section("rain_mm", "initial", "years", "file", "field", "mean_biomass_t_km2", "within");
        if (KINDS.stream().filter(target::has).count() != 1) {
            throw value.error("must have exactly one of: " + String.join(", ", KINDS) + ".");
        }
        boolean meanOnly = target.has("mean_biomass_t_km2");
        Scenario grown = null;
        String description;
        if (!target.has("file")) {
            target.forbid("goes only with a file. Remove it.", "field");
        }
        if (target.has("rain_mm")) {
            grown = grown(target);
            description = "the pattern that grows at "
                    + Numbers.rounded(target.require("rain_mm").number(Range.ANY), 6) + " mm of rain";
        } else {
            target.forbid("goes only with rain_mm. Remove it.", "initial", "years");
            description = meanOnly ? mean(target.require("mean_biomass_t_km2")) : file(target);
        }
        double[] fieldWeights = weights(weights, grown != null);
        double within = target.get("within", meanOnly ? 0.01 : 0.1).number(Range.SHARE);
        return new TargetRequest(description, grown, maps, meanOnly, fieldWeights, within);
    }

    /** The scenario under steady rain, with nobody on the land and nothing done to it. */
    private Scenario grown(Section target) {
        Value rain = target.require("rain_mm");
        rain.number(Range.of(0, 100_000));
        Location place = rain.place();
        PlantingBaseScenario steady = variant.with("climate.rain", YamlParser.parse("{kind: constant}", place))
                .with("climate.rain.mean_mm", rain.node())
                .with(List.of(ScenarioChange.remove("events", place), ScenarioChange.remove("people", place)))
                .during(scenario.setup().clock(), place);
        List<ScenarioChange> own = new ArrayList<>();
        target.find("years").ifPresent(years -> own.add(new ScenarioChange("time.years", years.node())));
        target.find("initial").ifPresent(initial -> own.add(new ScenarioChange("land.initial", initial.node())));
        return steady.with(own).read();
    }

    private String mean(Value value) {
        double tonnes = value.number(Range.of(0, 1e9));
        Arrays.fill(maps[quantities.biomass()], tonnes / quantities.unitTonnes());
        return "a mean biomass of " + Phrasing.amount(tonnes) + " t/km²";
    }

    private String file(Section target) {
        Value file = target.require("file");
        List<String> names = new ArrayList<>(List.of(Catalogue.BIOMASS.name()));
        names.addAll(model.fieldNames());
        Optional<String> field = target.find("field").map(value -> value.choice(names));
        String given = field.orElse(Catalogue.BIOMASS.name());
        Map<String, double[]> found = OverlayReader.isNetcdf(file)
                ? overlay.lastMaps(file, field.map(List::of).orElse(names))
                : Map.of(given, overlay.raster(file, range(given)));
        found.forEach((name, map) -> store(file, name, map));
        if (IntStream.range(0, maps.length).noneMatch(this::isGiven)) {
            throw file.error("has no value of " + field.orElse("biomass")
                    + " in any cell of the landscape. Check its NODATA value, and where it lies.");
        }

        double highest = grid.inside()
                .mapToDouble(cell -> maps[quantities.biomass()][cell] * quantities.unitTonnes())
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        boolean unitIsAssumed = field.isEmpty() && !OverlayReader.isNetcdf(file) && quantities.unitTonnes() > 1;
        if (unitIsAssumed && highest > 0 && highest < PatternIndicators.BARE_T_KM2) {
            Model.Field plants = model.fields().get(quantities.biomass());
            throw file.error("is read in t/km², and so holds only bare ground: its highest value is "
                    + Numbers.rounded(highest, 3) + ". If it is in " + plants.unit() + ", add 'field: " + plants.name()
                    + "'; if not, 'field: " + Catalogue.BIOMASS.name() + "'.");
        }
        return "the map in " + file.file().fileName();
    }

    private int field(String name) {
        return name.equals(Catalogue.BIOMASS.name())
                ? quantities.biomass()
                : model.fieldNames().indexOf(name);
    }

    private Range range(String name) {
        int field = field(name);
        return field < model.fields().size() && model.fields().get(field).signed() ? Range.ANY : Range.NOT_NEGATIVE;
    }

    private void store(Value file, String name, double[] map) {
        grid.inside().forEach(cell -> {
            if (Double.isInfinite(map[cell]) || (map[cell] < 0 && !range(name).contains(map[cell]))) {
                throw file.error("must be " + range(name) + " in every cell, but has " + Numbers.rounded(map[cell], 8)
                        + " at " + grid.describe(cell) + ". Correct that cell, or declare the value as NODATA.");
            }
        });
        maps[field(name)] =
                CellValues.scaled(map, name.equals(Catalogue.BIOMASS.name()) ? 1 / quantities.unitTonnes() : 1);
    }

    private boolean isGiven(int field) {
        return grid.inside().anyMatch(cell -> !Double.isNaN(maps[field][cell]));
    }

    /** By default the biomass alone counts, or else the field that the target gives. */
    private double[] weights(Section section, boolean allGiven) {
        double[] weights = new double[maps.length];
        if (!section.has("fields")) {
            int plants = quantities.biomass();
            Arrays.setAll(weights, field -> ((allGiven || isGiven(plants)) ? field == plants : isGiven(field)) ? 1 : 0);
            return weights;
        }
        section.require("fields").names(quantities.names()).entries().forEach((name, value) -> {
            int field = field(name);
            double weight = value.number(Range.of(0, 1e100));
            if (allGiven || isGiven(field)) {
                weights[field] = weight;
            } else if (weight > 0) {
                warn.accept(value.place() + ": " + value.path() + " has no effect, since the target does not give "
                        + name + ".");
            }
        });
        if (Arrays.stream(weights).sum() == 0) {
            throw section.require("fields")
                    .error("gives no weight to any field that the target has. Give one, or remove the key.");
        }
        return weights;
    }
}
