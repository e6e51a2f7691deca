package eremos.land.analysis;

/**
 * The ground and the grid on which a {@link DispersionRelation} lets its waves travel.
 *
 * @param slope the fall per unit of length; waves run along it
 * @param cellM the spacing of a grid with the solver's differences, or 0 for the equations themselves
 */
public record WaveMedium(double slope, double cellM) {
    public static final WaveMedium FLAT = new WaveMedium(0, 0);
}
