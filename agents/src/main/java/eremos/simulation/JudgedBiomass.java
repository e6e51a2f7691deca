package eremos.simulation;

import eremos.land.Land;
import eremos.land.Maps;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The biomass on which degradation, collapse and erosion are judged, in t/km². Under even rain it is the present biomass.
 * Where rain comes unevenly through the year, it is the mean of the last twelve months, so that a dry season is not a
 * collapse. Until twelve months have passed, the spin-up included, it is then NaN, and nothing is judged.
 */
final class JudgedBiomass {
    private static final double ROUNDING = 1e-9;

    /** A tick's length, and each cell's biomass integrated over it. */
    private record Period(double years, double[] biomassYears) {}

    private final Land land;
    private final boolean seasonal;

    /** The latest first. */
    private final List<Period> periods = new ArrayList<>();

    private final double[] means;

    JudgedBiomass(Land land, boolean seasonal) {
        this.land = land;
        this.seasonal = seasonal;
        means = new double[seasonal ? land.landscape().grid().cells() : 0];
        average();
    }

    void add(double years, double[] biomassYears) {
        if (seasonal) {
            periods.add(0, new Period(years, biomassYears));
            average();
        }
    }

    /** If the last tick was cut short, the year begins within the oldest period, which then counts in proportion. */
    private void average() {
        Arrays.fill(means, 0);
        double missing = 1;
        int used = 0;
        for (; used < periods.size() && missing > ROUNDING; used++) {
            Period period = periods.get(used);
            double share = Math.min(1, missing / period.years);
            Arrays.setAll(means, cell -> means[cell] + share * period.biomassYears[cell]);
            missing -= period.years;
        }
        periods.subList(used, periods.size()).clear();
        if (missing > ROUNDING) {
            Arrays.fill(means, Double.NaN);
        }
    }

    double of(int cell) {
        return seasonal ? means[cell] : land.biomass(cell);
    }

    double meanOf(int[] cells) {
        return seasonal ? Maps.mean(means, cells) : land.meanBiomass(cells);
    }

    void save(StateWriter out) {
        out.integer(periods.size());
        periods.forEach(period -> out.number(period.years).numbers(period.biomassYears));
    }

    void restore(StateReader in) {
        periods.clear();
        for (int left = in.integer(); left > 0; left--) {
            periods.add(new Period(in.number(), in.numbers()));
        }
        average();
    }
}
