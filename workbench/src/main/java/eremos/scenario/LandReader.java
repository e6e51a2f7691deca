package eremos.scenario;

import eremos.checkpoint.Checkpoint;
import eremos.input.Names;
import eremos.input.Numbers;
import eremos.input.Range;
import eremos.input.Section;
import eremos.input.Value;
import eremos.land.Landscape;
import eremos.land.Start;
import eremos.land.Terrain;
import eremos.model.Model;
import eremos.model.ModelReader;
import eremos.simulation.Warning;
import eremos.solver.Grid;
import eremos.solver.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a scenario's {@code land} and {@code solver}. */
final class LandReader {
    private static final List<String> COMPASS =
            List.of("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest");

    /** From below the Dead Sea to above Everest. Anything else is a code for no data. */
    private static final Range ELEVATION_M = Range.of(-500, 8850);

    final Section section;
    final Landscape landscape;
    final MapReader maps;
    double[] elevation = {};

    /** The checkpoint that the scenario starts from, if any. */
    final Start.@Nullable Saved saved;

    private final Consumer<Warning> warn;

    LandReader(Value land, Value solver, Atlas atlas, Consumer<Warning> warn) {
        this.warn = warn;
        section = land.section(
                "model", "parameters", "grid", "patch", "terrain", "initial", "noise", "seed_bank_t_km2", "erosion");
        Model model = model(section.require("model"));
        Grid patch = section.find("patch").map(LandReader::patch).orElse(null);
        Grid grid = atlas.grid(section.require("grid"));
        Method method = method(solver, model);
        Cost.requireFits(
                new Landscape(model, grid, patch, method), 0, section.require(patch == null ? "grid" : "patch"));
        maps = new MapReader(grid, atlas);
        Terrain terrain =
                section.has("terrain") ? terrain(section.require("terrain"), grid, patch != null) : Terrain.FLAT;
        landscape = new Landscape(model, grid, patch, method, terrain);
        saved = section.find("initial")
                .filter(value -> value.isMapping() && value.peek("checkpoint").isPresent())
                .map(value -> value.section("checkpoint").require("checkpoint").file())
                .map(file -> new Start.Saved(file.toString(), Checkpoint.snapshotIn(file)))
                .orElse(null);
        double spacing = landscape.sheet().cellM();
        if (model.resolvesAtM() > 0 && landscape.resolvesPlants() && spacing > 1.5 * model.resolvesAtM()) {
            warn.accept(Warning.Kind.COARSE_GRID.saying("Points are " + Numbers.rounded(spacing, 3)
                    + " m apart, but the patterns of " + model.name()
                    + " need about " + Numbers.rounded(model.resolvesAtM(), 3) + " m. On a coarser grid their edges"
                    + " stick, and tipping points move."));
        }
    }

    private static Model model(Value value) {
        String name = value.text();
        if (BuiltIns.MODELS.has(name)) {
            return ModelReader.read(BuiltIns.MODELS.source(name));
        }
        if (name.matches("[\\w-]+") && !value.place().source().sibling(name).exists()) {
            throw value.error(
                    "is neither a built-in model nor a file. " + Names.suggest(name, BuiltIns.MODELS.names()));
        }
        return ModelReader.read(value.file());
    }

    private Terrain terrain(Value value, Grid grid, boolean patches) {
        if (!value.isMapping()) {
            elevation = maps.raster(value, ELEVATION_M, false);
            return Terrain.ofElevation(grid, elevation, patches);
        }
        Section plane = value.section("slope", "falls_to");
        Value towards = plane.get("falls_to", "south");
        double bearing =
                towards.isNumber() ? towards.number(Range.of(0, 360)) : 45.0 * COMPASS.indexOf(towards.choice(COMPASS));
        return Terrain.plane(plane.require("slope").number(Range.of(0, 1)), bearing);
    }

    void checkRunoff(Map<String, double[]> parameters) {
        section.find("terrain")
                .ifPresent(terrain -> new Runoff(landscape, parameters)
                        .warning()
                        .ifPresent(
                                warning -> warn.accept(Warning.Kind.TERRAIN.saying(terrain.place() + ": " + warning))));
    }

    private static Grid patch(Value value) {
        Section patch = value.section("points", "size_m");
        int points = patch.require("points").whole(2, Atlas.LONGEST_SIDE);
        return new Grid(points, points, patch.require("size_m").number(Range.of(1e-6, 1e7)) / points, true);
    }

    private Method method(Value value, Model model) {
        Section solver = value.section("method", "tolerance", "step_years");
        boolean euler = solver.get("method", "implicit")
                .choice(List.of("implicit", "euler"))
                .equals("euler");
        if (!euler && !solver.has("step_years")) {
            return new Method.Adaptive(
                    solver.get("tolerance", model.tolerance()).number(Range.of(1e-9, 0.1)));
        }
        double step = solver.require("step_years").number(Range.of(1e-9, 0.5));
        if (solver.has("tolerance")) {
            warn.accept(Warning.Kind.UNUSED_TOLERANCE.saying(solver.require("tolerance")
                            .place() + ": solver.tolerance has no effect, since solver.step_years fixes the step."));
        }
        return euler ? new Method.Euler(step) : new Method.Fixed(step);
    }

    Start start() {
        Value value = section.get("initial", Start.DEFAULT);
        Model model = landscape.model();
        if (saved != null) {
            section.get("noise", 0).number(Range.of(0, 0));
            return new Start(Start.DEFAULT, Map.of(), saved);
        }
        if (!value.isMapping()) {
            return Start.named(value.choice(Start.names(model)));
        }
        Section given = value.names(model.fieldNames());
        Map<String, double[]> fields = new LinkedHashMap<>();
        for (Model.Field field : model.fields()) {
            given.find(field.name())
                    .ifPresent(map ->
                            fields.put(field.name(), maps.map(map, field.signed() ? Range.ANY : Range.NOT_NEGATIVE)));
        }
        return new Start(Start.DEFAULT, fields);
    }

    Map<String, double[]> parameters() {
        Map<String, Model.Parameter> declared = landscape.model().parameters();
        Section given = section.get("parameters", "{}").names(declared.keySet());
        Map<String, double[]> values = new LinkedHashMap<>();
        declared.forEach((name, parameter) ->
                values.put(name, parameter(parameter, given.get(name, parameter.value()))));
        return values;
    }

    /** A parameter's range is advice, but one that starts at zero or above rules out negative values. */
    double[] parameter(Model.Parameter parameter, Value value) {
        double[] map = maps.map(value, parameter.low() >= 0 ? Range.NOT_NEGATIVE : Range.ANY);
        if (Arrays.stream(map).anyMatch(number -> number < parameter.low() || number > parameter.high())) {
            warn.accept(Warning.Kind.UNUSUAL_PARAMETER.saying(value.place() + ": " + value.path()
                    + " lies outside its usual range, " + Range.of(parameter.low(), parameter.high()) + "."));
        }
        return map;
    }
}
