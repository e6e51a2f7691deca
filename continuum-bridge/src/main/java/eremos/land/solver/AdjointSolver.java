package eremos.land.solver;

import eremos.land.kernel.MemorySlot;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One grid that takes the solver's own steps forwards, and carries a cost's derivatives backwards through them. Beside
 * the state it holds the adjoint, which is the derivative by the state, and the slope, which is that by one input.
 */
public final class AdjointSolver {
    private final GridSolver forward;
    private final GridMemory sheet;
    private final SolverState solverState;
    private final AdjointStep reverse;

    /** Only the kind of the method matters, since each step is given its length. */
    public AdjointSolver(GridEquations problem, SolverMethod method, String control, ThreadTeam team) {
        double any = Double.MAX_VALUE;
        forward = method instanceof SolverMethod.Euler
                ? new ExplicitEuler(problem, any, team)
                : new RosenbrockSolver(problem, new SolverMethod.Fixed(any), team, true);
        sheet = forward.sheet;
        solverState = new SolverState(problem.model().water().losses().size());
        reverse = new AdjointStep(forward, control);
    }

    /** Takes in inputs as {@link Solver#loadInputs} does. */
    public void setInputs(double[][] inputs, int index) {
        forward.loadInputs(inputs, index);
        reverse.load();
    }

    public void setState(double[][] state, int index) {
        forward.loadState(state, index);
    }

    public void saveState(double[][] state, int index) {
        forward.save(state, index);
    }

    /** Sets the adjoint, laid out as a state is. */
    public void setAdjoint(double[][] adjoint, int index) {
        sheet.memory();
        for (int field = 0; field < adjoint.length; field++) {
            sheet.copyIn(adjoint[field], index, reverse.adjoint.get(field), 0, sheet.rows);
        }
    }

    /** Takes one step, or throws a {@link SolverFailure}. */
    public void step(double years) {
        forward.step(years, solverState);
    }

    /** Carries the adjoint back through the step that was taken last, and adds that step's part to the slope. The state is lost. */
    public void stepBack() {
        reverse.run();
    }

    /** Keeps a share of the plants at each point, and adds some. */
    public void changePlants(IntToDoubleFunction kept, IntToDoubleFunction added) {
        MemorySlot plants = sheet.current.get(sheet.problem.model().biomass().field());
        sheet.fill(plants, point -> sheet.at(plants, point) * kept.applyAsDouble(point) + added.applyAsDouble(point));
        sheet.fillBorder(plants);
    }

    /** Carries the adjoint back through such a change. */
    public void changePlantsBack(IntToDoubleFunction kept) {
        MemorySlot plants = reverse.adjoint.get(sheet.problem.model().biomass().field());
        sheet.fill(plants, point -> sheet.at(plants, point) * kept.applyAsDouble(point));
    }

    /** Moves the slope into an array with a value for each point, and starts it again from zero. */
    public void drainSlope(double[] slope) {
        double[] memory = sheet.memory();
        for (int row = 0; row < sheet.rows; row++) {
            int first = reverse.slope.index(0, row, 0);
            System.arraycopy(memory, first, slope, row * sheet.columns, sheet.columns);
            Arrays.fill(memory, first, first + sheet.columns, 0);
        }
    }
}
