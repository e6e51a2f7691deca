package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.raster.Raster;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Reads {@code people.count}, which gives people by district, by pixel or in all, and shares them among the cells. */
final class PeopleCountReader {
    private static final Range COUNT = Range.of(0, 1e10);

    /** Sums of shares of pixels are right to more digits than this. */
    private static final int DIGITS = 10;

    /** The people in each cell. */
    final double[] people;

    final double total;

    private final CellValuesReader maps;
    private final Grid grid;

    PeopleCountReader(Value count, CellValuesReader maps) {
        this.maps = maps;
        grid = maps.grid();
        people = new double[grid.cells()];
        if (DistrictTableReader.isIn(count)) {
            DistrictMap districts = maps.requireDistricts(count);
            double[] counts = DistrictTableReader.read(count, COUNT, true, maps);
            for (int district = 0; district < counts.length; district++) {
                share(
                        counts[district],
                        districts.districts().get(district).region().cells());
            }
            total = Arrays.stream(counts).sum();
        } else if (count.isNumber()) {
            total = count.number(COUNT);
            share(total, grid.inside().toArray());
        } else {
            total = fromRaster(RasterKey.read(count, Range.of(0, 0)));
        }
    }

    private void share(double count, int[] cells) {
        Arrays.stream(cells).forEach(cell -> people[cell] = count / cells.length);
    }

    private double fromRaster(RasterKey key) {
        Value file = key.file();
        Raster raster = maps.footprint().raster(key);
        OptionalDouble negative =
                Arrays.stream(raster.values()).filter(count -> count < 0).findFirst();
        if (negative.isPresent()) {
            String code = Numbers.exact(negative.getAsDouble());
            throw file.error(
                    "names a raster with " + code + " people in a pixel. If that is its code for no data, write {file: "
                            + file.text() + ", missing: " + code + "}.");
        }
        PixelCounts counts = maps.footprint().counts(grid, key, maps.districts());
        System.arraycopy(counts.byCell(), 0, people, 0, people.length);
        double inside = rounded(Arrays.stream(people).sum());
        double all = rounded(
                Arrays.stream(raster.values()).filter(count -> count > 0).sum());
        if (inside == 0 && all > 0) {
            throw file.error(
                    "names a raster whose " + Numbers.grouped(all) + " people all live outside the landscape. Check"
                            + " where it lies, with: eremos check " + file.text());
        }
        if (all - inside >= 0.5) {
            maps.footprint()
                    .notes
                    .add(file.place() + ": " + Numbers.grouped(all - inside) + " of the " + Numbers.grouped(all)
                            + " people in " + file.text() + " live outside the landscape, and are left out.");
        }
        return inside;
    }

    private static double rounded(double sum) {
        return Double.parseDouble(Numbers.rounded(sum, DIGITS));
    }
}
