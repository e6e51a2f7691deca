package eremos.land.solver;

/** A reason to doubt a solution. Checkpoints hold these by name. */
public enum SolverWarning {
    /** Fixed steps were several times as long as the equations allow. */
    STEPS_TOO_LONG,

    /** An Euler step set a field to zero where its equation keeps it positive, and only a remnant could bring it back. */
    KILLED_BY_EULER_STEP,

    /** A remnant grew back from the smallest value that the solver holds. The equations would have left another size. */
    REMNANT_TOO_SMALL
}
