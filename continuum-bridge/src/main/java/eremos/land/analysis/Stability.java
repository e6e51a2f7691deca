package eremos.land.analysis;

/** Says whether small disturbances of a steady state die away, grow only as waves, or grow uniformly. */
public enum Stability {
    STABLE,
    /** Uniform disturbances die away, but some wave grows. */
    UNSTABLE_TO_WAVES,
    UNSTABLE
}
