package eremos.study.scenario;

import eremos.agents.events.Region;
import eremos.agents.simulation.RunSetup;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.raster.MapsFileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the regions and maps that another file, such as a planting file, defines on a scenario's grid. */
public final class OverlayReader {
    private final RunSetup setup;
    private final Grid grid;
    private final CellValuesReader cells;

    public OverlayReader(Scenario scenario) {
        setup = scenario.setup();
        grid = setup.grid();
        cells = new CellValuesReader(grid, new RasterFootprint(scenario.location(), grid), null);
    }

    /** One of the scenario's regions by name, one written out in place, or a raster. */
    public Region region(Value value) {
        List<String> names = setup.regions().stream().map(Region::name).toList();
        if (value.isMapping()
                || (value.text().contains(".") && names.stream().noneMatch(value.text()::equalsIgnoreCase))) {
            return cells.region(value.path(), value);
        }
        if (names.isEmpty()) {
            throw value.error(
                    "names a region, but the scenario has none. Write it here, as in {rows: [0, 3]}, or name a raster.");
        }
        return setup.regions().get(names.indexOf(value.choice(names)));
    }

    /** Whether the value names a NetCDF file, which {@link #lastMaps} reads. */
    public static boolean isNetcdf(Value value) {
        return !value.isMapping()
                && value.file().fileName().toLowerCase(Locale.ROOT).endsWith(".nc");
    }

    /** The cell means of a raster, with NaN where it has no data. Each of its own values must be in the range. */
    public double[] raster(Value value, Range range) {
        RasterKey key = RasterKey.read(value, range);
        cells.requireWithin(key, range);
        return cells.footprint().cellMeans(grid, key);
    }

    /** The last maps in a run's maps.nc, of those among these variables that it holds. */
    public Map<String, double[]> lastMaps(Value value, List<String> names) {
        try (MapsFileReader file = openNetcdf(value)) {
            Map<String, double[]> maps = new LinkedHashMap<>();
            for (String name : names.stream().filter(file::has).toList()) {
                requireShape(value, file, name, grid);
                maps.put(name, file.values(name, file.records() - 1, grid.cells()));
            }
            return maps;
        } catch (IOException e) {
            throw value.error("names " + value.file()
                    + ", which is not a whole maps.nc from a run. Export the map as a GeoTIFF.");
        }
    }

    static MapsFileReader openNetcdf(Value value) throws IOException {
        return new MapsFileReader(Path.of(value.file().location()));
    }

    static void requireShape(Value value, MapsFileReader file, String name, Grid grid) throws IOException {
        List<Integer> shape = file.shape(name);
        if (shape.size() != 3 || shape.get(0) != 0 || file.records() < 1) {
            throw new IOException(name + " is not a series of maps");
        }
        if (shape.get(1) != grid.rows() || shape.get(2) != grid.columns()) {
            throw value.error(
                    "names maps of " + shape.get(2) + " columns and " + shape.get(1) + " rows, but land.grid has "
                            + grid.columns() + " and " + grid.rows() + ". Use a file that was made on this grid.");
        }
        double[] x = file.values("x", 0, grid.columns());
        if (x.length > 1 && file.units("x").equals("m") && Math.abs(Math.abs(x[1] - x[0]) / grid.cellM() - 1) > 1e-3) {
            throw value.error("names maps with cells of " + Numbers.rounded(Math.abs(x[1] - x[0]), 6)
                    + " m, but those of land.grid are " + Numbers.rounded(grid.cellM(), 6)
                    + " m. Use a file that was made on this grid.");
        }
        double[] y = file.values("y", 0, grid.rows());
        if (y[0] < y[y.length - 1] || x[0] > x[x.length - 1]) {
            throw value.error("names maps that do not start in the north-west. Sort them by falling y and rising x.");
        }
    }

    public List<String> warnings() {
        return List.copyOf(cells.footprint().warnings);
    }
}
