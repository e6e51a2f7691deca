package eremos.report.map;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.formats.table.CsvRow;
import eremos.report.chart.FigureTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The numbers of some maps: a row for each cell in the landscape, with its place, and a column for each map. */
final class MapTable {
    private final BaseMap base;
    private final List<String> names = new ArrayList<>();
    private final List<double[]> maps = new ArrayList<>();

    MapTable(BaseMap base) {
        this.base = base;
    }

    void add(String name, String unit, double[] map) {
        names.add(name + (unit.isEmpty() ? "" : " (" + unit + ")"));
        maps.add(map);
    }

    FigureTable table() {
        Grid grid = base.grid();
        int[] cells = grid.inside().toArray();
        double[] x = Arrays.stream(cells)
                .mapToDouble(cell -> cell % grid.columns() + 0.5)
                .toArray();
        double[] y = Arrays.stream(cells)
                .mapToDouble(cell -> Math.floorDiv(cell, grid.columns()) + 0.5)
                .toArray();
        base.toCoordinates(x, y);
        List<String> districts = districtNames();
        List<String> heading = new ArrayList<>(List.of("row", "column"));
        heading.addAll(base.isInDegrees() ? List.of("longitude", "latitude") : List.of("x_m", "y_m"));
        heading.addAll(districts.isEmpty() ? List.of() : List.of("district"));
        heading.addAll(names);
        FigureTable table = new FigureTable(heading);
        for (int i = 0; i < cells.length; i++) {
            int cell = cells[i];
            CsvRow row = new CsvRow()
                    .numbers(base.block() * Math.floorDiv(cell, grid.columns()), base.block() * (cell % grid.columns()))
                    .numbers(rounded(x[i], 9), rounded(y[i], 9));
            if (!districts.isEmpty()) {
                row.text(districts.get(cell));
            }
            maps.forEach(map -> row.numbers(rounded(CellValues.at(map, cell), 6)));
            table.add(row);
        }
        return table;
    }

    /** By cell. There are none for blocks of cells, which may lie in several districts. */
    private List<String> districtNames() {
        if (base.districts().isEmpty() || base.block() > 1) {
            return List.of();
        }
        List<String> byCell = new ArrayList<>(Collections.nCopies(base.grid().cells(), ""));
        base.districts()
                .forEach(district ->
                        Arrays.stream(district.region().cells()).forEach(cell -> byCell.set(cell, district.name())));
        return byCell;
    }

    /** Reports keep their maps in single precision, so further digits would be noise. */
    private static double rounded(double value, int digits) {
        return value == 0 || !Double.isFinite(value)
                ? value
                : new BigDecimal(value, new MathContext(digits)).doubleValue();
    }
}
