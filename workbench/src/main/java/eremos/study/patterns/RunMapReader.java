package eremos.study.patterns;

import eremos.agents.quantities.Catalogue;
import eremos.common.input.InputException;
import eremos.common.input.NameSuggestions;
import eremos.common.text.Numbers;
import eremos.formats.crs.Crs;
import eremos.formats.raster.Georeference;
import eremos.formats.raster.MapsFileReader;
import eremos.land.indicators.BiomassMap;
import eremos.land.indicators.PatternIndicators;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one map from the maps.nc of a run. */
final class RunMapReader {
    private final Path path;
    private final MapsFileReader file;
    private final int records;

    private RunMapReader(Path path, MapsFileReader file) {
        this.path = path;
        this.file = file;
        records = file.records();
    }

    /** The biomass unless a field is named, and the last map unless a time is given. */
    static ObservedMap read(Path path, @Nullable String field, @Nullable Double time) {
        try (MapsFileReader file = new MapsFileReader(path)) {
            return new RunMapReader(path, file).readMap(field == null ? Catalogue.BIOMASS.name() : field, time);
        } catch (IOException | IndexOutOfBoundsException e) {
            throw notFromARun(path);
        }
    }

    private static InputException notFromARun(Path path) {
        return new InputException(
                path, "is not a whole maps.nc from a run. Give a run's folder, or export the map as a GeoTIFF.");
    }

    private double time(int record) throws IOException {
        return file.values("time", record, 1)[0];
    }

    private int nearest(double time) throws IOException {
        if (!(time >= time(0) - 1e-6 && time <= time(records - 1) + 1e-6)) {
            throw new InputException(
                    "--time " + Numbers.rounded(time, 8),
                    "the run's maps go from " + Numbers.rounded(time(0), 8) + " to "
                            + Numbers.rounded(time(records - 1), 8) + ". Choose a time between them.");
        }
        int best = 0;
        for (int record = 1; record < records; record++) {
            best = Math.abs(time(record) - time) < Math.abs(time(best) - time) ? record : best;
        }
        return best;
    }

    /** The spacing along an axis, or NaN if it has one cell. */
    private double spacing(String axis, int cells) throws IOException {
        double[] centres = file.values(axis, 0, cells);
        return Math.abs(centres[cells - 1] - centres[0]) / (cells - 1);
    }

    private ObservedMap readMap(String field, @Nullable Double time) throws IOException {
        List<Integer> shape = file.shape(Catalogue.BIOMASS.name());
        List<String> maps = file.namesOf(shape);
        if (!maps.contains(field)) {
            throw new InputException(
                    "--field " + field, "the run has no such map. " + NameSuggestions.suggest(field, maps));
        }
        if (records < 1) {
            throw new InputException(path, "holds no map yet. Let the run get past its spin-up.");
        }
        int record = time == null ? records - 1 : nearest(time);
        int rows = shape.get(1);
        int columns = shape.get(2);
        Georeference place = place(columns, rows);
        BiomassMap map = BiomassMap.inCells(columns, rows, file.values(field, record, (long) rows * columns));
        double bare = field.equals(Catalogue.BIOMASS.name()) ? PatternIndicators.BARE_T_KM2 : 0;
        String reading = "a run's " + field + " at time " + Numbers.rounded(time(record), 8);
        return new ObservedMap(
                map.withCells(place.cellWidthM(rows), place.cellHeightM(rows)), true, bare, false, reading);
    }

    /** The axes are in degrees, in metres, or in a multiple of metres such as "0.3048 m". */
    private Georeference place(int columns, int rows) throws IOException {
        double dx = columns > 1 ? spacing("x", columns) : spacing("y", rows);
        double dy = rows > 1 ? spacing("y", rows) : dx;
        String units = file.units("x");
        boolean degrees = units.startsWith("degrees");
        double metres = degrees || units.equals("m") ? 1 : Numbers.parse(units.replace(" m", ""));
        if (Double.isNaN(metres)) {
            throw notFromARun(path);
        }
        Georeference.Unit unit = degrees ? Georeference.Unit.DEGREES : Georeference.Unit.LENGTH;
        return new Georeference(0, file.values("y", 0, 1)[0] + dy / 2, dx, dy, unit, metres, Crs.NONE);
    }
}
