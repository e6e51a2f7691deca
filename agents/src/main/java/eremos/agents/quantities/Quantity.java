package eremos.agents.quantities;

import eremos.agents.simulation.RunSetup;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Something that a run can report, with its name, its unit and the way to read it. {@link Catalogue} lists them all.
 *
 * @param name its column in series.csv, and its variable in maps.nc
 * @param label a few words for headings, in lower case
 * @param unit as NetCDF writes it, such as t/km2
 * @param about its meaning, for the manual
 * @param overall reads the value of the sample's region, which may be the whole landscape
 * @param inCell reads one cell's value, or is null if the quantity has no map
 */
public record Quantity(
        String name,
        String label,
        String unit,
        Kind kind,
        Subject subject,
        String about,
        ToDoubleFunction<Sample> overall,
        @Nullable CellReader inCell) {
    /** How a value relates to time. */
    public enum Kind {
        /** It holds at an instant. */
        STATE,
        /** A state from 0 to 1, which charts show in percent. */
        SHARE,
        /** The mean per year over the interval that has just ended. */
        RATE,
        /** The sum over that interval. Its readers give the total since the start, and the series takes differences. */
        FLOW
    }

    /** What a quantity is about, which chooses its colours. */
    public enum Subject {
        PLANTS,
        WATER,
        PEOPLE,
        SOIL
    }

    /** Reads a quantity in one cell. */
    public interface CellReader {
        double read(Sample sample, int cell);
    }

    /** A state of each cell. The value of the landscape, or of a region, is the mean over its cells. */
    public static Quantity ofCells(
            String name, String label, String unit, Subject subject, String about, CellReader inCell) {
        ToDoubleFunction<Sample> mean = sample -> sample.mean(cell -> inCell.read(sample, cell));
        return new Quantity(name, label, unit, Kind.STATE, subject, about, mean, inCell);
    }

    /** The label as a heading. */
    public String title() {
        return Phrasing.capitalised(label);
    }

    /** The label of its map. */
    public String mapLabel() {
        return label + (kind == Kind.RATE ? " since the map before" : kind == Kind.FLOW ? " so far" : "");
    }

    /** Whether it is worth showing in a run. Files hold it either way. */
    public boolean mattersIn(RunSetup setup) {
        return subject != Subject.PEOPLE || setup.people().exist();
    }

    public boolean coversInterval() {
        return kind == Kind.RATE || kind == Kind.FLOW;
    }

    /** Its value in every cell, with NaN outside the landscape. */
    public double[] map(Sample sample) {
        CellReader reader = Objects.requireNonNull(inCell, name);
        Grid grid = sample.grid();
        double[] map = new double[grid.cells()];
        Arrays.setAll(map, cell -> grid.isInside(cell) ? reader.read(sample, cell) : Double.NaN);
        return map;
    }
}
