package eremos.land.indicators;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The generic early-warning statistics of a map. One that is undefined, as on an even map, is NaN.
 *
 * @param variance with the divisor n - 1
 * @param skewness the third central moment over the second to the power 1.5
 * @param moran Moran's I with four neighbours and no wrapping, in the N/W form
 */
public record SpatialMoments(double variance, double skewness, double moran) {
    public static SpatialMoments of(BiomassMap map, int block) {
        BiomassMap blocks = map.inBlocks(block);
        double[] values = blocks.values();
        int columns = blocks.columns();
        double count = 0;
        double sum = 0;
        // Measured from one of the values, an even map has no spread at all, whatever the rounding.
        double origin = blocks.known().findFirst().orElse(0);
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
            sum += Double.isNaN(value) ? 0 : value - origin;
        }
        double mean = origin + sum / count;
        double squares = 0;
        double cubes = 0;
        double products = 0;
        double pairs = 0;
        for (int cell = 0; cell < values.length; cell++) {
            double here = values[cell] - mean;
            if (Double.isNaN(here)) {
                continue;
            }
            squares += here * here;
            cubes += here * here * here;
            double east = (cell + 1) % columns == 0 ? Double.NaN : values[cell + 1] - mean;
            double south = cell + columns < values.length ? values[cell + columns] - mean : Double.NaN;
            products += here * ((Double.isNaN(east) ? 0 : east) + (Double.isNaN(south) ? 0 : south));
            pairs += (Double.isNaN(east) ? 0 : 1) + (Double.isNaN(south) ? 0 : 1);
        }
        double spread = Math.sqrt(squares / count);
        return new SpatialMoments(
                count > 1 ? squares / (count - 1) : Double.NaN,
                cubes / count / (spread * spread * spread),
                count / pairs * products / squares);
    }

    /**
     * For each statistic, its p-value: the share of maps that reach its value, among this one and some with its cells
     * shuffled. For skewness it is the size that counts. Shuffling changes variance and skewness only in blocks;
     * without, they are NaN.
     */
    public static SpatialMoments chances(BiomassMap map, int block, int shuffles, long seed) {
        SpatialMoments seen = of(map, block);
        UniformRandomProvider random = new SplitMix64(seed);
        int[] cells = IntStream.range(0, map.values().length)
                .filter(cell -> !Double.isNaN(map.values()[cell]))
                .toArray();
        double[] known = map.known().toArray();
        double[] shuffled = map.values().clone();
        double[] reached = {1, 1, 1};
        for (int shuffle = 0; shuffle < shuffles; shuffle++) {
            ArraySampler.shuffle(random, known);
            for (int i = 0; i < cells.length; i++) {
                shuffled[cells[i]] = known[i];
            }
            SpatialMoments other = of(map.withValues(shuffled), block);
            reached[0] += reaches(other.variance, seen.variance);
            reached[1] += reaches(Math.abs(other.skewness), Math.abs(seen.skewness));
            reached[2] += reaches(other.moran, seen.moran);
        }
        Arrays.setAll(reached, i -> shuffles == 0 || (block == 1 && i < 2) ? Double.NaN : reached[i] / (shuffles + 1));
        return new SpatialMoments(reached[0], reached[1], reached[2]);
    }

    private static double reaches(double other, double seen) {
        return Double.isNaN(seen) ? Double.NaN : other >= seen - 1e-12 * Math.abs(seen) ? 1 : 0;
    }
}
