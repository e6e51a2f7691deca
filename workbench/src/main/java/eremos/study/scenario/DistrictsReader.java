package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.common.input.InputFile;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.boundary.BoundaryFile;
import eremos.formats.boundary.ShapesOnGrid;
import eremos.formats.raster.Georeference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a scenario's {@code districts}, and its {@code land.grid}, which may be made from them or from other shapes. */
final class DistrictsReader {
    private static final double AREA_TOLERANCE = 0.2;

    final Grid grid;

    /** Null if the scenario has no districts. */
    final @Nullable DistrictMap map;

    private final RasterFootprint footprint;
    private final @Nullable DistrictShapes shapes;
    private final Consumer<String> warn;

    DistrictsReader(Optional<Value> districts, Value gridKeys, RasterFootprint footprint, Consumer<String> warn) {
        this.footprint = footprint;
        this.warn = warn;
        shapes = districts.map(DistrictShapes::read).orElse(null);
        Optional<InputFile> file = (gridKeys.isMapping() ? gridKeys.peek("file") : Optional.of(gridKeys))
                .filter(value -> !value.isNumber())
                .map(Value::file);
        boolean sameFile = shapes != null && file.filter(this::isDistrictsFile).isPresent();
        boolean sized = gridKeys.isMapping() && gridKeys.peek("cell_m").isPresent();
        Grid whole;
        if (file.isPresent() && (BoundaryFile.holdsPolygons(file.get()) || (sameFile && sized))) {
            if (!sized) {
                throw gridKeys.error(
                        "names a file of boundaries, so it needs the size of a cell in metres, as in {file: "
                                + file.get().fileName() + ", cell_m: 20000}.");
            }
            whole = covering(gridKeys, shapes != null && sameFile ? shapes : DistrictShapes.all(file.get()));
        } else {
            whole = footprint.grid(gridKeys);
        }
        map = shapes == null ? null : lay(shapes, districts.orElseThrow(), whole, sameFile);
        if (map != null && sameFile) {
            excludeAllBut(map);
        }
        grid = whole.without(footprint.outside);
    }

    private boolean isDistrictsFile(InputFile file) {
        return shapes != null
                && Path.of(file.location())
                        .toAbsolutePath()
                        .normalize()
                        .equals(Path.of(shapes.file().location())
                                .toAbsolutePath()
                                .normalize());
    }

    private Grid covering(Value gridKeys, DistrictShapes covered) {
        Section keys = gridKeys.section("file", "cell_m", "edges");
        keys.require("file").file();
        keys.get("edges", "closed").choice(List.of("closed"));
        covered.warnings().forEach(warn);
        EqualAreaGrid cells = EqualAreaGrid.covering(covered, keys.require("cell_m"));
        Grid rectangle = new Grid(cells.columns(), cells.rows(), cells.place().dx(), false);
        footprint.placeAt(cells.place());
        boolean areDistricts = shapes != null && covered.key().equals(shapes.key());
        DistrictMap laid = DistrictMap.of(covered, cells.place(), rectangle, true, areDistricts);
        excludeAllBut(laid);
        if (areDistricts) {
            checkArea(laid, rectangle, keys.require("cell_m"));
        }
        return rectangle.without(footprint.outside);
    }

    /** Cells that are too large for the districts give them the wrong area, and so their people the wrong density. */
    private void checkArea(DistrictMap laid, Grid rectangle, Value cellM) {
        double cells = Arrays.stream(laid.ofCell())
                .filter(district -> district != ShapesOnGrid.NONE)
                .count();
        double exact = IntStream.range(0, laid.ofShape().length)
                .mapToDouble(laid.shapes()::area)
                .sum();
        if (Math.abs(cells / exact - 1) > AREA_TOLERANCE) {
            warn.accept(cellM.place() + ": the districts have " + Numbers.rounded(exact * rectangle.cellKm2(), 3)
                    + " km², but their cells have " + Numbers.rounded(cells * rectangle.cellKm2(), 3)
                    + ". Use smaller cells, with a lower land.grid.cell_m.");
        }
    }

    private void excludeAllBut(DistrictMap districts) {
        IntStream.range(0, districts.ofCell().length)
                .filter(cell -> districts.ofCell()[cell] == ShapesOnGrid.NONE)
                .forEach(footprint.outside::set);
    }

    private DistrictMap lay(DistrictShapes source, Value districts, Grid whole, boolean fillsLandscape) {
        if (source.fromRaster() && footprint.place().isEmpty()) {
            // A raster of the grid's extent says where the grid lies.
            footprint.cellMeans(
                    whole,
                    RasterKey.of(districts.isMapping() ? districts.peek("file").orElseThrow() : districts));
        }
        Georeference place = footprint
                .place()
                .orElseThrow(() -> districts.error("need a grid that has a place on Earth. Take"
                        + " it from a raster, or make it from the districts, with grid: {file: "
                        + source.file().fileName() + ", cell_m: SIZE}."));
        DistrictMap laid = DistrictMap.of(source, place, whole, fillsLandscape, false);
        source.warnings().forEach(warn);
        laid.warnings().forEach(warn);
        return laid;
    }
}
