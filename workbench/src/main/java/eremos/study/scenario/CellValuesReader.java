package eremos.study.scenario;

import eremos.agents.events.Region;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.boundary.ShapesOnGrid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a scenario that give a value for each cell (maps) or name a set of cells (regions). */
record CellValuesReader(
        Grid grid, RasterFootprint footprint, @Nullable DistrictMap districts) {
    /** Reads a map, which is a number, a gradient, a raster, or a table by district. */
    double[] map(Value value, Range range) {
        if (DistrictTableReader.isIn(value)) {
            return filled(byDistrict(value).spread(DistrictTableReader.read(value, range, false, this)));
        }
        if (value.isMapping()) {
            Section keys = RasterKey.keysOr(value, "north", "south", "west", "east");
            return keys.has("file") ? raster(value, range, true) : gradient(keys, range);
        }
        if (value.isNumber() || !looksLikeFile(value)) {
            return CellValues.of(value.number(range));
        }
        return raster(value, range, true);
    }

    /** Reads a raster. A cell without data lies outside the landscape, and is filled with a valid cell's value. */
    double[] raster(Value value, Range range, boolean warnOfGaps) {
        RasterKey key = RasterKey.read(value, range);
        double[] values = footprint.cellMeans(grid, key);
        footprint.exclude(key, values, warnOfGaps);
        requireWithin(key, range);
        if (warnOfGaps) {
            footprint.warnOfPartialGaps(grid, key);
        }
        return filled(values);
    }

    private double[] filled(double[] values) {
        double filler = values[footprint.outside.nextClearBit(0)];
        footprint.outside.stream().forEach(cell -> values[cell] = filler);
        return values;
    }

    List<District> districtList() {
        return districts == null ? List.of() : districts.districts();
    }

    DistrictMap requireDistricts(Value user) {
        if (districts == null) {
            throw user.error(
                    "is given by district, but the scenario has no districts. Add them, as in districts: {file:"
                            + " districts.geojson, name: ATTRIBUTE}.");
        }
        return districts;
    }

    /** The districts, for a key that has no value in the other cells. It puts those outside the landscape. */
    DistrictMap byDistrict(Value user) {
        DistrictMap map = requireDistricts(user);
        int[] others = grid.inside()
                .filter(cell -> map.ofCell()[cell] == ShapesOnGrid.NONE)
                .toArray();
        Arrays.stream(others).forEach(footprint.outside::set);
        if (footprint.outside.cardinality() == grid.cells()) {
            throw user.error("is given by district, but the scenario's rasters have no data in any district. Check"
                    + " their NODATA values, and where they lie.");
        }
        if (others.length > 0) {
            footprint.warnings.add(user.place() + ": " + user.path() + " is given by district, and " + others.length
                    + " of the cells are in none, so they lie outside the landscape.");
        }
        return map;
    }

    void requireWithin(RasterKey key, Range range) {
        Value raster = key.file();
        double[] outOfRange = footprint.meansOutOfRange(grid, key, range);
        for (int cell = 0; cell < outOfRange.length; cell++) {
            if (!Double.isNaN(outOfRange[cell]) && grid.isInside(cell) && !footprint.outside.get(cell)) {
                throw raster.error(
                        "must be " + range + " in every cell, but " + raster.file() + " has "
                                + Numbers.rounded(outOfRange[cell], 8) + " in the landscape's cell at "
                                + grid.describe(cell)
                                + ". Correct that value, or declare it as NODATA with the key missing, as in {file: FILE, missing: -9999}.");
            }
        }
    }

    private static boolean looksLikeFile(Value value) {
        return !value.isList()
                && (value.text().matches(".*\\.[a-zA-Z]\\w*")
                        || value.place().source().sibling(value.text()).exists());
    }

    private double[] gradient(Section section, Range range) {
        boolean downward = section.has("north") || section.has("south");
        if (downward) {
            section.forbid("cannot go with north and south. Give one pair, or a raster.", "west", "east");
        }
        double first = section.require(downward ? "north" : "west").number(range);
        double last = section.require(downward ? "south" : "east").number(range);
        int steps = (downward ? grid.rows() : grid.columns()) - 1;
        double[] map = new double[grid.cells()];
        Arrays.setAll(map, cell -> {
            int step = downward ? cell / grid.columns() : cell % grid.columns();
            double share = steps == 0 ? 0.5 : (double) step / steps;
            return share == 1 ? last : first + (last - first) * share;
        });
        return map;
    }

    /**
     * Reads a region: ranges of rows and columns, a list of cells, or the cells that a raster marks on half their area.
     */
    Region region(String name, Value value) {
        BitSet cells = new BitSet();
        Section keys = value.isMapping() ? RasterKey.keysOr(value, "rows", "columns", "cells") : null;
        if (keys != null && !keys.has("file")) {
            markCells(keys, cells);
        } else {
            RasterKey key = RasterKey.read(value, Range.NOT_NEGATIVE);
            requireWithin(key, Range.NOT_NEGATIVE);
            double[] shares = footprint.cellMeans(grid, key, inside -> Math.min(1, inside));
            grid.inside().forEach(cell -> cells.set(cell, shares[cell] >= 0.5));
        }
        cells.andNot(grid.outside());
        if (cells.isEmpty()) {
            throw value.error("holds no cells of the landscape. Give it some, or remove it.");
        }
        return new Region(name, cells.stream().toArray());
    }

    private void markCells(Section section, BitSet cells) {
        if (section.has("cells")) {
            section.forbid("cannot go with a list of cells. Keep one of the two.", "rows", "columns");
            for (Value cell : section.require("cells").list()) {
                List<Value> place = cell.pair("[row, column]");
                cells.set(place.get(0).whole(0, grid.rows() - 1) * grid.columns()
                        + place.get(1).whole(0, grid.columns() - 1));
            }
            return;
        }
        int[] rows = span(section, "rows", grid.rows());
        int[] columns = span(section, "columns", grid.columns());
        for (int row = rows[0]; row <= rows[1]; row++) {
            cells.set(row * grid.columns() + columns[0], row * grid.columns() + columns[1] + 1);
        }
    }

    private static int[] span(Section section, String key, int count) {
        if (!section.has(key)) {
            return new int[] {0, count - 1};
        }
        List<Value> ends = section.require(key).pair("[first, last]");
        int first = ends.get(0).whole(0, count - 1);
        return new int[] {first, ends.get(1).whole(first, count - 1)};
    }
}
