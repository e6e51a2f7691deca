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
     * @param steps how many the solver took, on each sheet
     */
    public record Interval(double from, double years, double[] kept, double[] added, double[][] inputs, int[] steps) {}

    private final Landscape landscape;
    private final long seed;
    private final PlantingPlan plan;
    private final DoubleConsumer afterLeg;
    private final List<String> names;
    private final List<Interval> legs = new ArrayList<>();
    private double[] kept = CellValues.of(1);
    private double[] added = CellValues.of(0);
    private long[] stepsBefore = {};
    private @Nullable SeedFall seedFall;
    private int firstUnevenLeg = Integer.MAX_VALUE;

    /** {@code afterLeg} is told the time whenever the land has been moved on. */
    public ForcingLog(Landscape landscape, long seed, PlantingPlan plan, DoubleConsumer afterLeg) {
        this.landscape = landscape;
        this.seed = seed;
        this.plan = plan;
        this.afterLeg = afterLeg;
        names = GridEquations.inputs(landscape.model());
    }

    public Landscape landscape() {
        return landscape;
    }

    public PlantingPlan plan() {
        return plan;
    }

    public List<Interval> legs() {
        return Collections.unmodifiableList(legs);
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
            // The fall of seed is drawn again when it is needed, and legs share the maps that did not change.
            double[] map =
                    names.get(i).equals(GridEquations.SEED_WEIGHT) ? CellValues.of(1) : stepper.input(names.get(i));
            double[] before = legs.isEmpty() ? map : legs.get(legs.size() - 1).inputs()[i];
            inputs[i] = Arrays.equals(map, before) ? before : map;
        }
        stepsBefore =
                stepper.ledgers().stream().mapToLong(SolverState::acceptedSteps).toArray();
        legs.add(new Interval(from, years, kept, added, inputs, new int[stepsBefore.length]));
        kept = CellValues.of(1);
        added = CellValues.of(0);
    }

    void end(LandStepper stepper) {
        Interval leg = legs.get(legs.size() - 1);
        Arrays.setAll(leg.steps(), sheet -> (int) (stepper.ledgers().get(sheet).acceptedSteps() - stepsBefore[sheet]));
        if (seedFall == null && stepper.input(GridEquations.SEED_WEIGHT).length > 1) {
            seedFall = new SeedFall(landscape, seed);
            firstUnevenLeg = legs.size() - 1;
        }
        afterLeg.accept(leg.from() + leg.years());
    }

    /** The equations in a shape that serves every leg, with one input free to differ from cell to cell. */
    public GridEquations problem(String free) {
        Set<String> varying = new HashSet<>(seedFall == null ? Set.of() : Set.of(GridEquations.SEED_WEIGHT));
        ConstantInputs constantInputs = new ConstantInputs(landscape);
        Map<String, Double> constants = new HashMap<>();
        for (String name : names) {
            int position = names.indexOf(name);
            List<double[]> maps =
                    legs.stream().map(leg -> leg.inputs()[position]).toList();
            double[] first = maps.get(0);
            if (name.equals(free) || maps.stream().anyMatch(map -> map.length > 1)) {
                varying.addAll(landscape.patch() == null ? Set.of(name) : Set.of());
            } else if (maps.stream().allMatch(map -> Arrays.equals(map, first)) && constantInputs.takes(name, first)) {
                constants.put(name, first[0]);
            }
        }
        double[][] first = legs.get(0).inputs();
        FastFields fast = FastFields.of(
                landscape.model(), landscape.sheet(), name -> CellValues.mean(first[names.indexOf(name)]));
        return landscape.equations(varying, constants, fast);
    }

    /** A leg's inputs with the fall of seed on one sheet. Threads may ask at once, for different sheets. */
    public double[][] inputs(int leg, int sheet) {
        double[][] inputs = legs.get(leg).inputs().clone();
        if (seedFall != null && leg >= firstUnevenLeg) {
            seedFall.draw(sheet, (long) Math.floor(legs.get(leg).from()));
            inputs[names.indexOf(GridEquations.SEED_WEIGHT)] = seedFall.weights();
        }
        return inputs;
    }
}
