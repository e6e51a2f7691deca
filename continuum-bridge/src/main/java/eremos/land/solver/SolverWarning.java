package eremos.land.solver;

/** A reason to doubt a solution, which a run reports as a warning. Checkpoints store these by name. */
public enum SolverWarning {
    /** Fixed steps were several times as long as the equations allow. */
    STEPS_TOO_LONG,

    /** An Euler step took to zero a field that its equation keeps positive, and that cannot grow back from zero. */
    KILLED_BY_EULER_STEP,

    /** A remnant grew back from the solver's floor, where the equations would have left another size. */
    REMNANT_TOO_SMALL
}
