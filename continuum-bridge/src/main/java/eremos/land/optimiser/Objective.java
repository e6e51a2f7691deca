package eremos.land.optimiser;

/** A smooth function that is never negative. */
public interface Objective {
    /** Infinite where it cannot be computed. */
    double value(double[] point);

    /** The gradient at the point whose value was taken last. */
    double[] gradient();
}
