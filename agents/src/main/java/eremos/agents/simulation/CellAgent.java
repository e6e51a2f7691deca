package eremos.agents.simulation;

import eremos.common.expression.LookupTable;
import eremos.land.indicators.PatternIndicators;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * A grid cell as an agent. The land's arrays hold its fields, and it keeps its reference biomass and its years of
 * degradation.
 */
public final class CellAgent implements Steppable {
    /** A cell whose reference is less than this many t/km² is bare by nature, and cannot be degraded. */
    public static final double BARE_BELOW = PatternIndicators.BARE_T_KM2;

    private static final double[] TENTHS = {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};

    /** LU-CDM's growth factor on eroding land, by the share of its biomass that is left. */
    private static final LookupTable ERODING = new LookupTable(
            TENTHS, new double[] {0.315, 0.725, 0.895, 0.95, 0.925, 0.87, 0.805, 0.67, 0.445, 0.2, 0.005});

    /** The same on intact land; reconstructed from the curve above. */
    private static final LookupTable INTACT =
            new LookupTable(TENTHS, new double[] {1, 0.99, 0.975, 0.95, 0.925, 0.87, 0.805, 0.67, 0.445, 0.2, 0.005});

    private final transient JudgedBiomass judged;
    private final int index;
    private final double reference;
    private final double degradedBelow;
    private double degradedYears;

    CellAgent(JudgedBiomass judged, int index, double reference, double degradedBelow, double degradedYears) {

        this.judged = judged;
        this.index = index;
        this.reference = reference;
        this.degradedBelow = degradedBelow;
        this.degradedYears = degradedYears;
    }

    /** A tick counts as degraded if the cell is so at its end. */
    @Override
    public void step(SimState state) {
        if (isDegraded()) {
            degradedYears = ((Simulation) state).plusTick(degradedYears);
        }
    }

    /** The biomass that it had without people, in t/km². */
    public double getReference() {
        return reference;
    }

    public boolean isBareByNature() {
        return reference < BARE_BELOW;
    }

    public boolean isDegraded() {
        return !isBareByNature() && judged.of(index) < degradedBelow * reference;
    }

    public double getDegradedYears() {
        return degradedYears;
    }

    /** The factor that erosion puts on growth. */
    double erodedFertility() {
        double left = judged.of(index) / reference;
        return isBareByNature() || Double.isNaN(left) ? 1 : ERODING.at(left) / INTACT.at(left);
    }
}
