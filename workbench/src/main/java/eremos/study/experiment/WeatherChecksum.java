package eremos.study.experiment;

import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.land.Land;
import eremos.land.model.Model;

/**
 * A weighted sum of the weather that a run has had, to tell whether two arms had the same. Two runs that differ only in
 * rounding have nearly the same sums, which an ordinary checksum would not give.
 */
final class WeatherChecksum {
    private static final double GOLDEN = 0.6180339887498949;
    private static final double ROUNDING = 1e-9;

    /** Of rain, temperature and CO2. */
    private final double[] sums = new double[3];

    private long ticks;

    void observe(Simulation simulation) {
        Land land = simulation.land();
        double[] rain = CellValues.compact(simulation.rainFallen());
        double weighted = 0;
        double weights = 0;
        for (int cell = 0; cell < rain.length; cell++) {
            weighted += weight(cell) * rain[cell];
            weights += weight(cell);
        }
        sums[0] += weight(ticks) * weighted / weights;
        if (simulation.isBetweenTicks()) {
            sums[1] += weight(ticks) * land.input(Model.TEMPERATURE, 0);
            sums[2] += weight(ticks) * land.input(Model.CO2, 0);
            ticks++;
        }
    }

    private static double weight(long index) {
        return 1 + (index * GOLDEN) % 1;
    }

    double[] sums() {
        return sums.clone();
    }

    /** Results of the first release have no sums, and agree with nothing. */
    static boolean agree(double[] one, double[] other) {
        boolean agree = one.length > 0 && one.length == other.length;
        for (int i = 0; agree && i < one.length; i++) {
            agree = Math.abs(one[i] - other[i]) <= ROUNDING * Math.abs(one[i]);
        }
        return agree;
    }
}
