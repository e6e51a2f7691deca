package eremos.simulation;

/** The shares of the reference biomass at which a cell is degraded, and a region collapses and recovers. */
public record Thresholds(double degradedBelow, double collapsedBelow, double recoveredAbove) {
    public static final Thresholds DEFAULTS = new Thresholds(0.2, 0.2, 0.5);
}
