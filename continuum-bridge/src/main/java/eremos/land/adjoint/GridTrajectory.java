package eremos.land.adjoint;

import eremos.common.grid.CellValues;
import eremos.land.ForcingLog;
import eremos.land.PlantingPlan;
import eremos.land.solver.AdjointSolver;
import eremos.land.solver.GridEquations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Steps one grid, which is the plot or one cell's patch, forwards through a logged run and its adjoint backwards. */
final class GridTrajectory implements BinomialCheckpoints.Stepper {
    private final ForcingLog forcingLog;
    private final GridEquations equations;
    private final int gridIndex;
    private final boolean patch;
    private final int points;
    private final int control;

    /** The control's unit, in that of the solver's input. */
    private final double unit;

    /** The number of each interval's first step, and then the number of all steps. */
    private final int[] firstSteps;

    private final List<double[][]> states = new ArrayList<>();
    private final BinomialCheckpoints checkpoints;
    private AdjointSolver solver;
    private PlantingPlan plan;
    private int loaded = -1;
    private double[][] gradient = {};
    private double[] sensitivity = {};

    GridTrajectory(FixedSteps steps, GridEquations equations, int gridIndex, int savedStates, AdjointSolver solver) {
        this.equations = equations;
        this.gridIndex = gridIndex;
        this.solver = solver;
        forcingLog = steps.forcingLog();
        plan = forcingLog.plan();
        patch = forcingLog.landscape().patch() != null;
        points = equations.grid().cells();
        control = GridEquations.inputs(equations.model()).indexOf(input(plan.kind()));
        unit = plan.kind() == PlantingPlan.Kind.SOW
                ? 1 / equations.model().biomass().unitTonnes()
                : 1;
        firstSteps = new int[steps.steps().length + 1];
        for (int interval = 1; interval < firstSteps.length; interval++) {
            firstSteps[interval] = Math.addExact(firstSteps[interval - 1], steps.steps()[interval - 1][gridIndex]);
        }
        checkpoints = new BinomialCheckpoints(this, firstSteps[firstSteps.length - 1], savedStates);
    }

    /** The solver's input that a kind of plan sets. */
    static String input(PlantingPlan.Kind kind) {
        return kind == PlantingPlan.Kind.RATE ? GridEquations.PLANTING : GridEquations.SOWING;
    }

    void forward(AdjointSolver workerSolver, PlantingPlan newPlan, double[][] start, double[][] end) {
        solver = workerSolver;
        plan = newPlan;
        loaded = -1;
        solver.setState(start, gridIndex);
        checkpoints.forward();
        solver.saveState(end, gridIndex);
    }

    /** Adds this grid's part to the gradient, which is by period and cell. */
    void backward(AdjointSolver workerSolver, double[][] atEnd, double[][] sums) {
        solver = workerSolver;
        gradient = sums;
        sensitivity = new double[points];
        loaded = -1;
        solver.setAdjoint(atEnd, gridIndex);
        checkpoints.backward();
    }

    int savedStates() {
        return states.size();
    }

    @Override
    public void save(int slot) {
        if (slot == states.size()) {
            states.add(new double[equations.model().fields().size()][points]);
        }
        solver.saveState(states.get(slot), 0);
    }

    @Override
    public void restore(int slot) {
        solver.setState(states.get(slot), 0);
    }

    @Override
    public void step(int step) {
        if (loaded < 0 || step < firstSteps[loaded] || step >= firstSteps[loaded + 1]) {
            int found = Arrays.binarySearch(firstSteps, step);
            load(found >= 0 ? found : -found - 2);
        }
        ForcingLog.Interval interval = forcingLog.intervals().get(loaded);
        if (step == firstSteps[loaded] && startsWithChange(interval)) {
            solver.changePlants(atPoints(interval.kept()), atPoints(interval.added()));
        }
        solver.step(interval.years() / (firstSteps[loaded + 1] - firstSteps[loaded]));
    }

    private void load(int interval) {
        double[][] inputs = forcingLog.inputs(interval, gridIndex);
        double[] base = inputs[control];
        double[] planned = plan.at(forcingLog.intervals().get(interval).from());
        double[] total = new double[patch ? 1 : points];
        for (int i = 0; i < total.length; i++) {
            total[i] = CellValues.at(base, cell(i)) + unit * CellValues.at(planned, cell(i));
        }
        inputs[control] = total;
        List<String> names = GridEquations.inputs(equations.model());
        for (String name : equations.varying()) {
            int input = names.indexOf(name);
            if (inputs[input].length == 1) {
                inputs[input] = CellValues.expand(inputs[input], (gridIndex + 1) * points);
            }
        }
        solver.setInputs(inputs, gridIndex);
        loaded = interval;
    }

    @Override
    public void stepBack(int step) {
        solver.stepBack();
        if (step != firstSteps[loaded]) {
            return;
        }
        ForcingLog.Interval interval = forcingLog.intervals().get(loaded);
        if (startsWithChange(interval)) {
            solver.changePlantsBack(atPoints(interval.kept()));
        }
        solver.takeSensitivity(sensitivity);
        int period = plan.periodAt(interval.from());
        for (int point = 0; period >= 0 && point < points; point++) {
            gradient[period][cell(point)] += unit * sensitivity[point];
        }
    }

    private static boolean startsWithChange(ForcingLog.Interval interval) {
        return interval.kept().length > 1 || interval.kept()[0] != 1 || interval.added()[0] != 0;
    }

    private int cell(int point) {
        return patch ? gridIndex : point;
    }

    private IntToDoubleFunction atPoints(double[] map) {
        return point -> CellValues.at(map, cell(point));
    }
}
