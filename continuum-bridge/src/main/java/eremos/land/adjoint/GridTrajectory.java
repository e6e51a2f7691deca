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

/** One sheet's way through a schedule: the plot, or the patch of one cell. */
final class GridTrajectory implements BinomialCheckpoints.Walker {
    private final ForcingLog forcingLog;
    private final GridEquations problem;
    private final int sheet;
    private final boolean patch;
    private final int points;
    private final int control;

    /** The control's unit, in that of the solver's input. */
    private final double unit;

    /** The number of each leg's first step, and then the number of all steps. */
    private final int[] firstSteps;

    private final List<double[][]> states = new ArrayList<>();
    private final BinomialCheckpoints checkpoints;
    private AdjointSolver solver;
    private PlantingPlan plan;
    private int loaded = -1;
    private double[][] gradient = {};
    private double[] slope = {};

    GridTrajectory(FixedSteps schedule, GridEquations problem, int sheet, int savedStates, AdjointSolver solver) {
        this.problem = problem;
        this.sheet = sheet;
        this.solver = solver;
        forcingLog = schedule.forcingLog();
        plan = forcingLog.plan();
        patch = forcingLog.landscape().patch() != null;
        points = problem.grid().cells();
        control = GridEquations.inputs(problem.model()).indexOf(input(plan.kind()));
        unit = plan.kind() == PlantingPlan.Kind.SOW
                ? 1 / problem.model().biomass().tonnesPerKm2()
                : 1;
        firstSteps = new int[schedule.steps().length + 1];
        for (int leg = 1; leg < firstSteps.length; leg++) {
            firstSteps[leg] = Math.addExact(firstSteps[leg - 1], schedule.steps()[leg - 1][sheet]);
        }
        checkpoints = new BinomialCheckpoints(this, firstSteps[firstSteps.length - 1], savedStates);
    }

    /** The solver's input that a kind of plan sets. */
    static String input(PlantingPlan.Kind kind) {
        return kind == PlantingPlan.Kind.RATE ? GridEquations.PLANTING : GridEquations.SOWING;
    }

    void forward(AdjointSolver on, PlantingPlan followed, double[][] start, double[][] end) {
        solver = on;
        plan = followed;
        loaded = -1;
        solver.setState(start, sheet);
        checkpoints.forward();
        solver.saveState(end, sheet);
    }

    /** Adds this sheet's part to the gradient, which is by period and cell. */
    void backward(AdjointSolver on, double[][] atEnd, double[][] sums) {
        solver = on;
        gradient = sums;
        slope = new double[points];
        loaded = -1;
        solver.setAdjoint(atEnd, sheet);
        checkpoints.backward();
    }

    int savedStates() {
        return states.size();
    }

    @Override
    public void save(int place) {
        if (place == states.size()) {
            states.add(new double[problem.model().fields().size()][points]);
        }
        solver.saveState(states.get(place), 0);
    }

    @Override
    public void restore(int place) {
        solver.setState(states.get(place), 0);
    }

    @Override
    public void step(int step) {
        if (loaded < 0 || step < firstSteps[loaded] || step >= firstSteps[loaded + 1]) {
            int found = Arrays.binarySearch(firstSteps, step);
            load(found >= 0 ? found : -found - 2);
        }
        ForcingLog.Interval leg = forcingLog.legs().get(loaded);
        if (step == firstSteps[loaded] && startsWithChange(leg)) {
            solver.changePlants(atPoints(leg.kept()), atPoints(leg.added()));
        }
        solver.step(leg.years() / (firstSteps[loaded + 1] - firstSteps[loaded]));
    }

    private void load(int leg) {
        double[][] inputs = forcingLog.inputs(leg, sheet);
        double[] base = inputs[control];
        double[] planned = plan.at(forcingLog.legs().get(leg).from());
        double[] total = new double[patch ? 1 : points];
        for (int i = 0; i < total.length; i++) {
            total[i] = CellValues.at(base, cell(i)) + unit * CellValues.at(planned, cell(i));
        }
        inputs[control] = total;
        List<String> names = GridEquations.inputs(problem.model());
        for (String name : problem.varying()) {
            int input = names.indexOf(name);
            if (inputs[input].length == 1) {
                inputs[input] = CellValues.expand(inputs[input], (sheet + 1) * points);
            }
        }
        solver.setInputs(inputs, sheet);
        loaded = leg;
    }

    @Override
    public void stepBack(int step) {
        solver.stepBack();
        if (step != firstSteps[loaded]) {
            return;
        }
        ForcingLog.Interval leg = forcingLog.legs().get(loaded);
        if (startsWithChange(leg)) {
            solver.changePlantsBack(atPoints(leg.kept()));
        }
        solver.drainSlope(slope);
        int period = plan.periodAt(leg.from());
        for (int point = 0; period >= 0 && point < points; point++) {
            gradient[period][cell(point)] += unit * slope[point];
        }
    }

    private static boolean startsWithChange(ForcingLog.Interval leg) {
        return leg.kept().length > 1 || leg.kept()[0] != 1 || leg.added()[0] != 0;
    }

    private int cell(int point) {
        return patch ? sheet : point;
    }

    private IntToDoubleFunction atPoints(double[] map) {
        return point -> CellValues.at(map, cell(point));
    }
}
