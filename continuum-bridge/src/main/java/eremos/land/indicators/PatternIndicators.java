package eremos.land.indicators;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The spatial statistics of one biomass map, such as its cover, wavelength and type of pattern.
 *
 * @param threshold above which a cell counts as covered
 * @param largestPatch in cells
 * @param wavelength in the unit of the map's cells
 * @param roundness the number of patches minus that of holes, per square wavelength
 * @param elongated the share of the rarer kind of ground, covered or bare, that lies in long shapes
 */
public record PatternIndicators(
        double threshold,
        double cover,
        double mean,
        SpatialMoments moments,
        int patches,
        int largestPatch,
        double wavelength,
        double roundness,
        double elongated,
        PatternType pattern) {

    /** A map whose values all lie within this share of the largest has no pattern. */
    private static final double EVEN = 0.05;

    /** The share of the cells, at each end of the range, that may be outliers. */
    private static final double OUTLIERS = 0.005;

    /** Ground with fewer plants than this is bare by nature, in t/km². */
    public static final double BARE_T_KM2 = 5;

    public static PatternIndicators of(BiomassMap map, double threshold, int block) {
        BiomassMap covered = map.above(threshold);
        double cover = covered.known().average().orElse(Double.NaN);
        ClusterSizes patches = ClusterSizes.of(covered);
        double wavelength = RadialSpectrum.wavelength(map);
        double roundness = PatternType.roundness(covered, wavelength);
        double elongated = (cover <= 0.5 ? patches : ClusterSizes.of(covered.opposite())).elongated();
        return new PatternIndicators(
                threshold,
                cover,
                map.known().average().orElse(Double.NaN),
                SpatialMoments.of(map, block),
                patches.count(),
                patches.largest(),
                wavelength,
                roundness,
                elongated,
                PatternType.of(cover, roundness, elongated));
    }

    /** Of a map of biomass in t/km², with the usual threshold and no blocks. */
    public static PatternIndicators ofBiomass(BiomassMap map) {
        return of(map, threshold(map, BARE_T_KM2), 1);
    }

    /**
     * The middle of a map's range; but {@code bare} if the map is even, or nowhere above it. Where that would set only
     * a few outliers apart, the range is taken without them.
     */
    public static double threshold(BiomassMap map, double bare) {
        double[] sorted = map.known().sorted().toArray();
        double least = sorted[0];
        double most = sorted[sorted.length - 1];
        if (most - least <= EVEN * Math.abs(most) || (least >= 0 && most <= bare)) {
            return bare;
        }
        double middle = (least + most) / 2;
        int outliers = (int) (OUTLIERS * sorted.length);
        double low = sorted[outliers];
        double high = sorted[sorted.length - 1 - outliers];
        boolean apart = (middle >= high || middle < low) && high - low > 2 * EVEN * (most - least);
        return apart ? (low + high) / 2 : middle;
    }

    /** By the names that the JSON and the CSV use. */
    public Map<String, Object> named() {
        Map<String, Object> named = new LinkedHashMap<>();
        named.put("cover", cover);
        named.put("mean", mean);
        named.put("variance", moments.variance());
        named.put("skewness", moments.skewness());
        named.put("moran", moments.moran());
        named.put("patches", patches);
        named.put("largest_patch", largestPatch);
        named.put("wavelength", wavelength);
        named.put("pattern", pattern.toString());
        named.put("roundness", roundness);
        named.put("elongated", elongated);
        named.put("threshold", threshold);
        return named;
    }
}
