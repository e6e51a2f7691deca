package eremos.land.solver;

/** Steps the fields of one grid through time. */
public interface Solver {
    /**
     * The solver that suits a problem.
     *
     * @param sharedSteps whether all points must take the same steps, as they must for the adjoint to repeat them
     */
    static Solver of(GridEquations problem, SolverMethod method, ThreadTeam team, boolean sharedSteps) {
        if (method instanceof SolverMethod.Euler euler) {
            return new ExplicitEuler(problem, euler.stepYears(), team);
        }
        return method instanceof SolverMethod.Adaptive adaptive && !sharedSteps && !problem.hasTransport()
                ? new CellSolver(problem, adaptive.tolerance(), team)
                : new RosenbrockSolver(problem, method, team, false);
    }

    /**
     * Takes in one grid's inputs.
     *
     * @param inputs in the order of {@link GridEquations#inputs}: a varying input has a value for each point of one or more
     *     grids in a row, and any other has one for each grid, or one for all
     * @param index which of the grids
     */
    void loadInputs(double[][] inputs, int index);

    /** Takes in one grid's state, which is laid out by field as a varying input is. */
    void loadState(double[][] state, int index);

    void save(double[][] state, int index);

    /** Steps the loaded grid through exactly this many years, with its inputs held. */
    void advance(double years, SolverState solverState, boolean rainChanged);

    /** Makes it integrate each point's biomass over the next interval, or only their mean. */
    void countBiomassYears(boolean asMean);

    /**
     * Adds those integrals to an array, once the interval is over.
     *
     * @param asMean whether their mean is added at the index, and not each at its point
     */
    void moveBiomassYears(double[] target, int index, boolean asMean);

    /** Throws a {@link SolverFailure} if the method cannot be stable on the loaded grid. */
    default void checkStable(double years) {}
}
