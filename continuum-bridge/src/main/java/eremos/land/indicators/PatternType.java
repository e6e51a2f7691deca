package eremos.land.indicators;

import java.util.Locale;

/** The types of vegetation pattern, from dry to wet. No cut-offs between them are published, so these are assumed. */
public enum PatternType {
    BARE,
    SPOTS,
    STRIPES,
    GAPS,
    UNIFORM;

    /** A lattice of spots has 0.87 patches per square wavelength, stripes have none, and gaps have 0.87 holes. */
    private static final double ROUNDNESS = 0.4;

    /** Less cover than this is bare, and less bare ground is uniform. */
    private static final double TRACE = 0.005;

    /** Less cover than this is otherwise spots, and less bare ground is gaps. */
    private static final double SPARSE = 0.1;

    /** Where a wavelength has at least this many cells, single cells are noise. */
    private static final double CELLS_FOR_SMOOTHING = 12;

    /** Within this of half cover, round and long shapes grow side by side. */
    private static final double MIXED = 0.1;

    /** There, a map is stripes if long shapes hold at least this share of the rarer kind of ground. */
    private static final double ELONGATED = 0.1;

    /** At any other cover, as in thin bands on a slope, they must hold this share. */
    private static final double BANDED = 0.8;

    /** A map with more roundness than this, either way, is irregular, and its long shapes do not count. */
    private static final double IRREGULAR = 3;

    static PatternType of(double cover, double roundness, double elongated) {
        if (cover < TRACE || cover > 1 - TRACE) {
            return cover < 0.5 ? BARE : UNIFORM;
        }
        double needed = Math.abs(cover - 0.5) <= MIXED ? ELONGATED : BANDED;
        if (elongated >= needed && Math.abs(roundness) < IRREGULAR) {
            return STRIPES;
        }
        if (cover < SPARSE || (cover <= 0.5 + MIXED && roundness > ROUNDNESS)) {
            return SPOTS;
        }
        return cover > 1 - SPARSE || (cover >= 0.5 - MIXED && roundness < -ROUNDNESS) ? GAPS : STRIPES;
    }

    /**
     * Patches minus holes, per square wavelength. It is counted as outer minus inner corners, over four (Gray's rule),
     * so that a patch that an edge cuts counts in part, and a stripe that crosses the map counts for nothing.
     */
    static double roundness(BiomassMap cover, double wavelength) {
        double cells = wavelength * wavelength / (cover.cellWidth() * cover.cellHeight());
        BiomassMap map = cells >= CELLS_FOR_SMOOTHING * CELLS_FOR_SMOOTHING ? byMajority(cover) : cover;
        double corners = 0;
        double windows = 0;
        for (int row = 0; row < map.rows(); row++) {
            for (int column = 0; column < map.columns(); column++) {
                double covered = map.at(row, column)
                        + map.at(row, column + 1)
                        + map.at(row + 1, column)
                        + map.at(row + 1, column + 1);
                corners += covered == 1 ? 1 : covered == 3 ? -1 : 0;
                windows += Double.isNaN(covered) ? 0 : 1;
            }
        }
        return corners / 4 * cells / windows;
    }

    private static BiomassMap byMajority(BiomassMap cover) {
        double[] smooth = cover.values().clone();
        for (int cell = 0; cell < smooth.length; cell++) {
            double lead = 0;
            for (int near = 0; near < 9; near++) {
                double value = cover.at(cell / cover.columns() + near / 3 - 1, cell % cover.columns() + near % 3 - 1);
                lead += Double.isNaN(value) ? 0 : 2 * value - 1;
            }
            smooth[cell] = lead == 0 || Double.isNaN(smooth[cell]) ? smooth[cell] : lead > 0 ? 1 : 0;
        }
        return cover.withValues(smooth);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
