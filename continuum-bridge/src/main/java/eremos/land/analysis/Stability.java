package eremos.land.analysis;

/** What becomes of small disturbances of a steady state. */
public enum Stability {
    STABLE,
    /** Uniform disturbances die away, but some wave grows. */
    UNSTABLE_TO_WAVES,
    UNSTABLE
}
