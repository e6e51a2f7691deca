package eremos.solver;

import eremos.kernel.Slot;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One grid that takes the solver's own steps forwards, and carries a cost's derivatives backwards through them. Beside
 * the state it holds the adjoint, which is the derivative by the state, and the slope, which is that by one input.
 */
public final class Adjoint {
    private final Integrator forward;
    private final Sheet sheet;
    private final Ledger ledger;
    private final ReverseStep reverse;

    /** Only the kind of the method matters, since each step is given its length. */
    public Adjoint(Problem problem, Method method, String control, Team team) {
        double any = Double.MAX_VALUE;
        forward = method instanceof Method.Euler
                ? new ExplicitEuler(problem, any, team)
                : new Rosenbrock(problem, new Method.Fixed(any), team, true);
        sheet = forward.sheet;
        ledger = new Ledger(problem.model().water().losses().size());
        reverse = new ReverseStep(forward, control);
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

    /** Takes one step, or throws a {@link Breakdown}. */
    public void step(double years) {
        forward.step(years, ledger);
    }

    /** Carries the adjoint back through the step that was taken last, and adds that step's part to the slope. The state is lost. */
    public void stepBack() {
        reverse.run();
    }

    /** Keeps a share of the plants at each point, and adds some. */
    public void changePlants(IntToDoubleFunction kept, IntToDoubleFunction added) {
        Slot plants = sheet.current.get(sheet.problem.model().biomass().field());
        sheet.fill(plants, point -> sheet.at(plants, point) * kept.applyAsDouble(point) + added.applyAsDouble(point));
        sheet.fillBorder(plants);
    }

    /** Carries the adjoint back through such a change. */
    public void changePlantsBack(IntToDoubleFunction kept) {
        Slot plants = reverse.adjoint.get(sheet.problem.model().biomass().field());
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
