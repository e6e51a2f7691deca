package eremos.land.solver;

import eremos.common.expression.Expr;

/** The base of the classes that each do one job for a {@link GridSolver}, in its memory and with its equations. */
abstract class SolverPart {
    final GridSolver solver;
    final GridEquations equations;
    final GridMemory memory;
    final NearZeroRules nearZero;

    SolverPart(GridSolver solver) {
        this.solver = solver;
        equations = solver.equations;
        memory = solver.memory;
        nearZero = solver.nearZero;
    }

    /** 1 at the points of the landscape, and 0 at those outside it. */
    final Expr inside() {
        return memory.atStart(equations.inside());
    }
}
