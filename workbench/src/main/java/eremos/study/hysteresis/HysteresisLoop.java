package eremos.study.hysteresis;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.LandWarnings;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.RunWarning;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.input.InputFile;
import eremos.land.Land;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.WaveMedium;
import eremos.land.indicators.PatternIndicators;
import eremos.land.model.Model;
import eremos.study.run.Run;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Simulates a sweep of one setting there and back, and finds where the land collapses and recovers, and the steady
 * states that explain it.
 */
public final class HysteresisLoop {
    /**
     * The land at the end of one step.
     *
     * @param biomass the landscape's mean, in t/km²; under seasons, over the last twelve months
     * @param drift how much that changed in the second half of the step
     */
    public record Level(double value, boolean returning, double biomass, double cover, double drift) {}

    private final SteppedSweep sweep;
    private final Scenario scenario;
    private final Model model;
    private final List<Level> levels = new ArrayList<>();
    private final Map<String, Double> firstInputs;
    private List<RunWarning> warnings = List.of();
    private double biomassHalfway;

    public HysteresisLoop(SteppedSweep sweep, InputFile file, List<ScenarioChange> changes) {
        this.sweep = sweep;
        scenario = sweep.scenario(file, changes);
        model = scenario.setup().model();
        firstInputs = model.defaults();
    }

    public SteppedSweep sweep() {
        return sweep;
    }

    public Scenario scenario() {
        return scenario;
    }

    public HysteresisLoop run(int threads, RunObserver progress) {
        try (Simulation simulation = Run.stableSimulation(scenario, scenario.setup(), threads)) {
            simulation.addObserver(this::observe);
            simulation.addObserver(progress);
            simulation.run();
            warnings = LandWarnings.of(simulation.land());
        }
        return this;
    }

    /** Those that arose while it ran. */
    public List<RunWarning> warnings() {
        return warnings;
    }

    private void observe(Simulation simulation) {
        Land land = simulation.land();
        Clock clock = scenario.setup().clock();
        double into = simulation.time() - clock.start() - (double) levels.size() * sweep.years();
        if (into <= sweep.years() / 2.0) {
            biomassHalfway = simulation.wholeLandscape().judgedBiomass();
        } else if (into >= sweep.years()) {
            int level = levels.size();
            if (level == 0) {
                noteInputs(land);
            }
            double biomass = simulation.wholeLandscape().judgedBiomass();
            levels.add(new Level(
                    sweep.value(level), level > sweep.steps(), biomass, land.cover(), biomass - biomassHalfway));
        }
    }

    private void noteInputs(Land land) {
        List<String> names = new ArrayList<>(model.parameters().keySet());
        names.addAll(SteppedSweep.INPUTS.keySet());
        for (String name : names) {
            DoubleStream values = land.landscape().grid().inside().mapToDouble(cell -> land.input(name, cell));
            firstInputs.put(name, values.filter(Double::isFinite).average().orElse(0));
        }
    }

    public List<Level> levels() {
        return List.copyOf(levels);
    }

    /** The first value at which the land turned bare, or fell below the collapsed share of the step before. */
    public OptionalDouble collapse() {
        int level = collapseLevel();
        return level < 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(levels.get(level).value());
    }

    /** The first value after the collapse at which the plants were back. */
    public OptionalDouble recovery() {
        int collapsed = collapseLevel();
        if (collapsed < 0) {
            return OptionalDouble.empty();
        }
        double wanted = scenario.setup().thresholds().recoveredAbove()
                * levels.get(collapsed - 1).biomass();
        return levels.stream()
                .skip(collapsed + 1)
                .filter(level -> level.biomass() > Math.max(wanted, PatternIndicators.BARE_T_KM2))
                .mapToDouble(Level::value)
                .findFirst();
    }

    private int collapseLevel() {
        double share = scenario.setup().thresholds().collapsedBelow();
        for (int level = 1; level < levels.size(); level++) {
            double before = levels.get(level - 1).biomass();
            double now = levels.get(level).biomass();
            if (before >= PatternIndicators.BARE_T_KM2
                    && (now < share * before || now < PatternIndicators.BARE_T_KM2)) {
                return level;
            }
        }
        return -1;
    }

    /** The model's own name for the key, if it has one. */
    private Optional<String> modelName() {
        String key = sweep.key().equals(SteppedSweep.RAIN_FACTOR) ? SteppedSweep.MEAN_RAIN : sweep.key();
        return firstInputs.keySet().stream()
                .filter(name -> SteppedSweep.keyFor(name, model).equals(key) && model.uses(name) && scale() > 0)
                .findFirst();
    }

    /** How much of the model's quantity one unit of the key is. */
    public double scale() {
        if (sweep.key().equals(SteppedSweep.RAIN_FACTOR)) {
            return CellValues.mean(
                    scenario.setup().conditions().climate().rain().mean());
        }
        return sweep.key().equals(SteppedSweep.MEAN_RAIN)
                        && scenario.document().get("climate") instanceof Map<?, ?> climate
                        && climate.get("rain") instanceof Map<?, ?> rain
                        && rain.get("factor") instanceof Double factor
                ? factor
                : 1;
    }

    /** The steady states of flat land without people at the mean inputs, if the key is a quantity of the model and rain has no seasons. */
    public Optional<BifurcationDiagram> diagram(double periodM) {
        double low = scale() * Math.min(sweep.from(), sweep.to());
        double high = scale() * Math.max(sweep.from(), sweep.to());
        ToDoubleFunction<String> inputs = input -> firstInputs.getOrDefault(input, 0.0);
        return modelName()
                .filter(name -> !scenario.setup().isSeasonal())
                .map(name -> new BifurcationDiagram.Sweep(model, inputs, name, low, high))
                .map(range -> periodM > 0
                        ? BifurcationDiagram.withPatterns(range, periodM)
                        : BifurcationDiagram.uniform(range, WaveMedium.FLAT));
    }
}
