package eremos.land.optimiser;

/** A smooth cost that is never negative, and its gradient, for {@link ProjectedLbfgs} to minimise. */
public interface Objective {
    /** Infinite where it cannot be computed. */
    double value(double[] point);

    /** The gradient at the point whose value was taken last. */
    double[] gradient();
}
