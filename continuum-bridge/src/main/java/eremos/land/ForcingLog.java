package eremos.land;

import eremos.common.grid.CellValues;
import eremos.land.solver.FastFields;
import eremos.land.solver.GridEquations;
import eremos.land.solver.SolverState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A record of every input that the land had in a run: weather, events and harvest. The adjoint uses it to take the land
 * alone through the same years again, under another planting plan. It holds no states.
 */
public final class ForcingLog {
    /**
     * A stretch of time in which no input changed.
     *
     * @param kept the map of the share of the plants that events left at its start
     * @param added the map of what they then added, in the biomass field's unit
     * @param inputs maps in the order of {@link GridEquations#inputs}, without the plan that was tried out
     * @param steps how many the solver took, on each solved grid
     */
    public record Interval(double from, double years, double[] kept, double[] added, double[][] inputs, int[] steps) {}

    private final Landscape landscape;
    private final long seed;
    private final PlantingPlan plan;
    private final DoubleConsumer afterInterval;
    private final List<String> names;
    private final List<Interval> intervals = new ArrayList<>();
    private double[] kept = CellValues.of(1);
    private double[] added = CellValues.of(0);
    private long[] stepsBefore = {};
    private @Nullable SeedFall seedFall;
    private int firstUnevenInterval = Integer.MAX_VALUE;

    /** {@code afterInterval} is told the time whenever the land has been moved on. */
    public ForcingLog(Landscape landscape, long seed, PlantingPlan plan, DoubleConsumer afterInterval) {
        this.landscape = landscape;
        this.seed = seed;
        this.plan = plan;
        this.afterInterval = afterInterval;
        names = GridEquations.inputs(landscape.model());
    }

    public Landscape landscape() {
        return landscape;
    }

    public PlantingPlan plan() {
        return plan;
    }

    public List<Interval> intervals() {
        return Collections.unmodifiableList(intervals);
    }

    void change(int cell, double factor, double addition) {
        if (kept.length == 1) {
            kept = CellValues.expand(kept, landscape.grid().cells());
            added = CellValues.expand(added, kept.length);
        }
        kept[cell] *= factor;
        added[cell] = added[cell] * factor + addition;
    }

    void begin(double from, double years, LandStepper stepper) {
        double[][] inputs = new double[names.size()][];
        for (int i = 0; i < inputs.length; i++) {
            // The fall of seed is drawn again when it is needed, and intervals share the maps that did not change.
            double[] map =
                    names.get(i).equals(GridEquations.SEED_WEIGHT) ? CellValues.of(1) : stepper.input(names.get(i));
            double[] before = intervals.isEmpty()
                    ? map
                    : intervals.get(intervals.size() - 1).inputs()[i];
            inputs[i] = Arrays.equals(map, before) ? before : map;
        }
        stepsBefore = stepper.solverStates().stream()
                .mapToLong(SolverState::acceptedSteps)
                .toArray();
        intervals.add(new Interval(from, years, kept, added, inputs, new int[stepsBefore.length]));
        kept = CellValues.of(1);
        added = CellValues.of(0);
    }

    void end(LandStepper stepper) {
        Interval interval = intervals.get(intervals.size() - 1);
        Arrays.setAll(interval.steps(), gridIndex ->
                (int) (stepper.solverStates().get(gridIndex).acceptedSteps() - stepsBefore[gridIndex]));
        if (seedFall == null && stepper.input(GridEquations.SEED_WEIGHT).length > 1) {
            seedFall = new SeedFall(landscape, seed);
            firstUnevenInterval = intervals.size() - 1;
        }
        afterInterval.accept(interval.from() + interval.years());
    }

    /** The equations in a shape that serves every interval, with one input free to differ from cell to cell. */
    public GridEquations equations(String free) {
        Set<String> varying = new HashSet<>(seedFall == null ? Set.of() : Set.of(GridEquations.SEED_WEIGHT));
        ConstantInputs constantInputs = new ConstantInputs(landscape);
        Map<String, Double> constants = new HashMap<>();
        for (String name : names) {
            int position = names.indexOf(name);
            List<double[]> maps = intervals.stream()
                    .map(interval -> interval.inputs()[position])
                    .toList();
            double[] first = maps.get(0);
            if (name.equals(free) || maps.stream().anyMatch(map -> map.length > 1)) {
                varying.addAll(landscape.patch() == null ? Set.of(name) : Set.of());
            } else if (maps.stream().allMatch(map -> Arrays.equals(map, first)) && constantInputs.takes(name, first)) {
                constants.put(name, first[0]);
            }
        }
        double[][] first = intervals.get(0).inputs();
        FastFields fast = FastFields.of(
                landscape.model(), landscape.solvedGrid(), name -> CellValues.mean(first[names.indexOf(name)]));
        return landscape.equations(varying, constants, fast);
    }

    /** An interval's inputs with the fall of seed on one solved grid. Threads may ask at once, for different grids. */
    public double[][] inputs(int interval, int gridIndex) {
        double[][] inputs = intervals.get(interval).inputs().clone();
        if (seedFall != null && interval >= firstUnevenInterval) {
            seedFall.draw(gridIndex, (long) Math.floor(intervals.get(interval).from()));
            inputs[names.indexOf(GridEquations.SEED_WEIGHT)] = seedFall.weights();
        }
        return inputs;
    }
}
