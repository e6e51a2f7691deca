package eremos.report.validation;

import eremos.agents.simulation.RunSetup;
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
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the built-in models and scenarios for the checks, in the same way as the commands do, and compares their numbers.
 *
 * @param overrides changes to every file that it runs, written as for {@code --set}. They let a check run at a small size
 */
record ValidationRunner(int threads, List<String> overrides) {
    /** Does the jobs side by side, and returns their results in order. */
    <T, R> List<R> each(List<T> items, Function<T, R> job) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() -> items.parallelStream().map(job).toList()).join();
        } finally {
            pool.shutdown();
        }
    }

    /** Some settings, followed by the overrides. */
    List<ScenarioChange> changes(String... settings) {
        return Stream.concat(Stream.of(settings), overrides.stream())
                .map(ScenarioChange::parse)
                .toList();
    }

    /** Runs a built-in scenario on one thread, and returns what {@code measure} gives at the times that {@code when} picks. */
    <T> List<T> run(String scenario, Predicate<Simulation> when, Function<Simulation, T> measure, String... settings) {
        RunSetup setup = ScenarioReader.read(BuiltIns.SCENARIOS.source(scenario), changes(settings))
                .setup();
        List<T> measured = new ArrayList<>();
        try (Simulation simulation = new Simulation(setup, 1)) {
            simulation.addObserver(now -> {
                if (when.test(now)) {
                    measured.add(measure.apply(now));
                }
            });
            simulation.run();
        }
        return measured;
    }

    /** The map of biomass at each of some times. */
    List<BiomassMap> maps(String scenario, List<Double> times, String... settings) {
        return run(scenario, now -> times.contains(now.time()), now -> LandBiomassMaps.cells(now.land()), settings);
    }

    /** The map of biomass at the end. */
    BiomassMap lastMap(String scenario, String... settings) {
        return run(scenario, Simulation::isOver, now -> LandBiomassMaps.cells(now.land()), settings)
                .get(0);
    }

    static Model model(String name) {
        return ModelReader.read(ModelReader.builtIn(name));
    }

    /** A model's defaults, with some changed. */
    static ToDoubleFunction<String> inputs(Model model, Map<String, Double> changes) {
        Map<String, Double> values = model.defaults();
        values.putAll(changes);
        return name -> values.getOrDefault(name, Double.NaN);
    }

    static BifurcationDiagram.Sweep sweep(
            Model model, Map<String, Double> changes, String varied, double low, double high) {
        return new BifurcationDiagram.Sweep(model, inputs(model, changes), varied, low, high);
    }

    /** One of the quantities that a model's file reports. */
    static double report(Model model, String name, Map<String, Double> changes) {
        return Objects.requireNonNull(model.reports().get(name)).evaluate(inputs(model, changes));
    }

    /** The varied quantity's value at one of some bifurcations. If there is none it is NaN, which agrees with nothing. */
    static double position(List<Bifurcation> points, int index) {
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
