package eremos.land.solver;

/** The choice of numerical method, with its tolerance or step length, that a scenario's {@code solver} key makes. */
public sealed interface SolverMethod {
    /** The implicit method, with steps chosen to keep each field's relative error near the tolerance. */
    record Adaptive(double tolerance) implements SolverMethod {}

    /**
     * The implicit method with no error control. Its steps are at most this long, and half that in the first interval.
     */
    record Fixed(double stepYears) implements SolverMethod {}

    /** Explicit Euler steps of at most this length. */
    record Euler(double stepYears) implements SolverMethod {}
}
