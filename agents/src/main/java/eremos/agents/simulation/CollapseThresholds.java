package eremos.agents.simulation;

/** The shares of the reference biomass at which a cell is degraded, and a region collapses and recovers. */
public record CollapseThresholds(double degradedBelow, double collapsedBelow, double recoveredAbove) {
    public static final CollapseThresholds DEFAULTS = new CollapseThresholds(0.2, 0.2, 0.5);
}
