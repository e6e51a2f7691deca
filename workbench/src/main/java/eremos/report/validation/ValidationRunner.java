package eremos.report.validation;

import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.text.Numbers;
import eremos.land.analysis.Bifurcation;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.indicators.BiomassMap;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import eremos.study.patterns.LandBiomassMaps;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the built-in models and scenarios for the checks, by the same routes as the commands take. */
record ValidationRunner(int threads) {
    /** Does the jobs side by side, and returns their results in order. */
    <T, R> List<R> each(List<T> items, Function<T, R> job) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() -> items.parallelStream().map(job).toList()).join();
        } finally {
            pool.shutdown();
        }
    }

    /** Runs a built-in scenario on one thread, with changes written as for {@code --set}. */
    static void run(String scenario, RunObserver observer, String... settings) {
        List<ScenarioChange> changes =
                Arrays.stream(settings).map(ScenarioChange::parse).toList();
        try (Simulation simulation = new Simulation(
                ScenarioReader.read(BuiltIns.SCENARIOS.source(scenario), changes)
                        .setup(),
                1)) {
            simulation.addObserver(observer);
            simulation.run();
        }
    }

    /** The biomass at each of some times. */
    static List<BiomassMap> maps(String scenario, List<Double> times, String... settings) {
        List<BiomassMap> maps = new ArrayList<>();
        run(
                scenario,
                simulation -> {
                    if (times.contains(simulation.time())) {
                        maps.add(LandBiomassMaps.cells(simulation.land()));
                    }
                },
                settings);
        return maps;
    }

    /** The biomass at the end. */
    static BiomassMap lastMap(String scenario, String... settings) {
        List<BiomassMap> maps = new ArrayList<>();
        run(
                scenario,
                simulation -> {
                    if (simulation.isOver()) {
                        maps.add(LandBiomassMaps.cells(simulation.land()));
                    }
                },
                settings);
        return maps.get(0);
    }

    static Model model(String name) {
        return ModelReader.read(ModelReader.builtIn(name));
    }

    /** A model's defaults, with some changed. */
    static ToDoubleFunction<String> values(Model model, Map<String, Double> changes) {
        Map<String, Double> values = model.defaults();
        values.putAll(changes);
        return name -> values.getOrDefault(name, Double.NaN);
    }

    static BifurcationDiagram.Sweep sweep(
            Model model, Map<String, Double> changes, String varied, double low, double high) {
        return new BifurcationDiagram.Sweep(model, values(model, changes), varied, low, high);
    }

    /** One of the quantities that a model's file reports. */
    static double report(Model model, String name, Map<String, Double> changes) {
        return model.reports().entrySet().stream()
                .filter(report -> report.getKey().equals(name))
                .mapToDouble(report -> report.getValue().evaluate(values(model, changes)))
                .findFirst()
                .orElseThrow();
    }

    /** Where the point at this place in a list lies; NaN, which agrees with nothing, if there is none. */
    static double value(List<Bifurcation> points, int index) {
        return index >= 0 && index < points.size() ? points.get(index).value() : Double.NaN;
    }

    static boolean rises(double... values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }

    static boolean falls(double... values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] < values[i - 1]);
    }

    /** Rounded to some digits, with commas between. */
    static String shown(int digits, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Numbers.rounded(value, digits))
                .collect(Collectors.joining(", "));
    }

    static String listed(List<?> items) {
        return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
