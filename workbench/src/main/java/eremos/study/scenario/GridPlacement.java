package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.common.input.InputException;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.crs.Crs;
import eremos.formats.raster.Georeference;
import eremos.formats.raster.Raster;
import eremos.formats.raster.Resampler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Knows where a scenario's grid lies, checks each raster against that place, and lays it on the grid's cells. */
final class GridPlacement {
    /** Cell sizes in headers are often rounded. */
    private static final double SAME_SIZE = 1e-3;

    private final Consumer<String> warn;
    private final Map<Pairing, Resampler> resamplers = new HashMap<>();
    private @Nullable Georeference place;

    /** Where the grid names no system, that of the first map that does, against which later maps are checked. */
    private Crs implied = Crs.NONE;

    private record Pairing(Georeference from, int columns, int rows, Georeference to) {}

    /** Takes the grid's place if it is known already. */
    GridPlacement(@Nullable Georeference place, Consumer<String> warn) {
        this.place = place;
        this.warn = warn;
    }

    Optional<Georeference> place() {
        return Optional.ofNullable(place);
    }

    /** Puts the grid where this file says that it lies. */
    Georeference placeAt(Georeference at, Grid grid, Value file) {
        PlacementWarnings.of(at, grid, file).forEach(warn);
        place = at;
        return at;
    }

    /** Each cell's mean of a raster's values. */
    double[] means(Raster raster, Grid grid, Value file) {
        return resampler(raster, grid, file)
                .map(resampler -> resampler.means(raster.values()))
                .orElse(raster.values());
    }

    void placeAt(Georeference at) {
        place = at;
    }

    /** What lays the raster on the grid, which it must cover, or nothing if its pixels are the grid's cells. */
    Optional<Resampler> resampler(Raster raster, Grid grid, Value file) {
        Optional<Resampler> resampler = overlay(raster, grid, file);
        resampler.ifPresent(laid -> requireCovered(laid, raster, grid, file));
        return resampler;
    }

    /** The same for a raster that may cover only a part of the grid. */
    Optional<Resampler> overlay(Raster raster, Grid grid, Value file) {
        boolean sameShape = raster.columns() == grid.columns() && raster.rows() == grid.rows();
        Georeference from = raster.place();
        if (from == null) {
            if (!sameShape) {
                throw otherExtent(raster, grid, file);
            }
            return Optional.empty();
        }
        Optional<Georeference> fitted = matchingExtent(from, raster, grid);
        Georeference at = place;
        if (at == null) {
            Georeference extent = fitted.orElseThrow(() -> otherExtent(raster, grid, file));
            at = placeAt(sameShape ? extent : divided(extent, raster, grid), grid, file);
        }
        Georeference to = at.crs().isKnown() || !implied.isKnown() ? at : at.in(implied);
        boolean shared = to.sharesCoordinates(from, grid.columns(), grid.rows());
        if (shared && !to.crs().isKnown()) {
            implied = from.crs();
        }
        if (sameShape && fitted.isPresent() && isCellForCell(fitted.get(), to, shared, file)) {
            return Optional.empty();
        }
        if (!shared) {
            requireConvertible(from, to, file);
        }
        return Optional.of(resamplers.computeIfAbsent(
                new Pairing(from, raster.columns(), raster.rows(), to),
                pairing -> new Resampler(raster, from, to, grid.columns(), grid.rows())));
    }

    private static void requireCovered(Resampler resampler, Raster raster, Grid grid, Value file) {
        long missed = grid.inside().filter(cell -> !resampler.covers(cell)).count();
        if (missed > 0) {
            throw file.error(
                    "names a raster that does not cover the grid: it misses " + Numbers.grouped((double) missed)
                            + " of the " + Numbers.grouped(grid.cellsInside()) + " cells. It is "
                            + whereabouts(resampler.from(), raster.columns(), raster.rows()) + ", and the grid is "
                            + whereabouts(resampler.to(), grid.columns(), grid.rows())
                            + ". Use a raster of the whole area. If its coordinate system is wrongly stated, correct that with"
                            + " gdal_translate -a_srs; to leave the missed cells out, extend it with gdalwarp -te and -dstnodata.");
        }
    }

    /** For a raster of the grid's shape and cell size. Without a system, nothing proves that it lies elsewhere. */
    private boolean isCellForCell(Georeference from, Georeference to, boolean shared, Value file) {
        boolean sameCorner =
                Math.abs(from.west() - to.west()) <= to.dx() / 2 && Math.abs(from.north() - to.north()) <= to.dy() / 2;
        boolean located =
                from.crs().isKnown() && (to.crs().isKnown() || to.onEarth().isPresent());
        if (located) {
            return shared && sameCorner;
        }
        if (!sameCorner) {
            warn.accept(file.place() + ": " + file.path()
                    + " is used cell for cell, although its corner is not the grid's.");
        }
        return true;
    }

    private static void requireConvertible(Georeference from, Georeference to, Value file) {
        String name = file.file().fileName();
        Optional<String> problem = from.crs().problem();
        if (problem.isPresent()) {
            throw file.error("names a raster in " + problem.get() + ". The grid is in other coordinates, so convert the"
                    + " raster first, with: " + PlacementWarnings.warp("EPSG:4326", name));
        }
        problem = to.crs().problem();
        if (problem.isPresent()) {
            throw file.error("names a raster in other coordinates than the grid's. "
                    + PlacementWarnings.gridCure(problem.get()));
        }
        if (from.onEarth().isEmpty() || to.onEarth().isEmpty()) {
            boolean map = from.onEarth().isEmpty();
            throw file.error(
                    "names a raster in other coordinates than the grid's, and " + (map ? "it" : "the grid's raster")
                            + " names no coordinate system. Give it one, with: gdal_translate -a_srs EPSG:CODE "
                            + (map ? name : "grid.tif") + " new.tif");
        }
    }

    private static String whereabouts(Georeference at, int columns, int rows) {
        String system = at.crs().isKnown() ? "in " + at.crs() + " " : "";
        return system
                + at.middle(columns, rows)
                        .map(middle -> "around latitude " + Numbers.rounded(middle[1], 5) + ", longitude "
                                + Numbers.rounded(middle[0], 5))
                        .orElse("at the corner " + Numbers.rounded(at.west(), 10) + ", "
                                + Numbers.rounded(at.north(), 10));
    }

    private static InputException otherExtent(Raster raster, Grid grid, Value file) {
        Georeference from = raster.place();
        String cellSize = from == null ? "" : " with a cell size of " + Numbers.rounded(from.dx(), 6);
        return file.error("names a raster of " + raster.columns() + " columns and " + raster.rows() + " rows"
                + cellSize + ", but land.grid has " + grid.columns() + " and " + grid.rows() + " of "
                + Numbers.rounded(grid.cellM(), 6) + " m. Resample the raster to the grid's extent, or take the"
                + " grid from the raster with grid: " + file.text() + ".");
    }

    /** The raster's extent, divided into the grid's cells. */
    private static Georeference divided(Georeference at, Raster raster, Grid grid) {
        double dx = at.dx() * raster.columns() / grid.columns();
        double dy = at.dy() * raster.rows() / grid.rows();
        return new Georeference(at.west(), at.north(), dx, dy, at.unit(), at.metresPerUnit(), at.crs());
    }

    /** The raster's georeference, in the unit that gives it the grid's extent, if metres or degrees do. */
    private static Optional<Georeference> matchingExtent(Georeference at, Raster raster, Grid grid) {
        List<Georeference> candidates = !at.crs().equals(Crs.NONE) && at.unit() != Georeference.Unit.UNKNOWN
                ? List.of(at)
                : List.of(at.in(Georeference.Unit.LENGTH), at.in(Georeference.Unit.DEGREES));
        return candidates.stream()
                .filter(candidate -> {
                    double across =
                            raster.columns() * candidate.cellWidthM(raster.rows()) / (grid.columns() * grid.cellM());
                    double down =
                            raster.rows() * candidate.cellHeightM(raster.rows()) / (grid.rows() * grid.cellHeightM());
                    return Math.abs(across - 1) < SAME_SIZE && Math.abs(down - 1) < SAME_SIZE;
                })
                .findFirst();
    }
}
