package eremos.study.scenario;

import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.boundary.Polygons;
import eremos.formats.crs.Crs;
import eremos.formats.file.FileCache;
import eremos.formats.file.Origin;
import eremos.formats.raster.Georeference;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Square cells of equal area that cover some shapes, on Lambert's azimuthal projection about their middle. */
record EqualAreaGrid(Georeference place, int columns, int rows) {
    /** Across this, the projection stretches the outermost cells by about a tenth. */
    private static final double WIDEST_DEGREES = 100;

    private static final double MOST_CELLS = 50e6;

    static EqualAreaGrid covering(DistrictShapes shapes, Value cellM) {
        double size = cellM.number(Range.of(1e-6, 1e7));
        return FileCache.get(List.of(shapes.key(), size), EqualAreaGrid.class, () -> covering(shapes, size, cellM));
    }

    private static EqualAreaGrid covering(DistrictShapes shapes, double size, Value cellM) {
        Envelope degrees = Polygons.extent(shapes.in(Crs.WGS84));
        if (degrees.isNull() || degrees.maxExtent() > WIDEST_DEGREES) {
            throw Origin.of(shapes.file())
                    .error(
                            degrees.isNull()
                                    ? "has coordinates that are no place on Earth in " + shapes.crs()
                                            + ". Correct its coordinate system."
                                    : "spans " + Math.round(degrees.maxExtent()) + " degrees, but a grid may span "
                                            + Math.round(WIDEST_DEGREES)
                                            + ". Keep a part of it, with districts.where.");
        }
        // A round centre is easier to quote in a paper.
        Crs crs = Crs.equalAreaAbout(Math.rint(10 * degrees.centre().x) / 10, Math.rint(10 * degrees.centre().y) / 10);
        Envelope metres = Polygons.extent(shapes.in(crs));
        double west = Math.floor(metres.getMinX() / size);
        double north = Math.ceil(metres.getMaxY() / size);
        double columns = Math.ceil(metres.getMaxX() / size) - west;
        double rows = north - Math.floor(metres.getMinY() / size);
        if (columns * rows > MOST_CELLS) {
            throw cellM.error("gives " + Numbers.grouped(columns * rows) + " cells, but a grid from shapes may have "
                    + Numbers.grouped(MOST_CELLS) + ". It is in metres: try "
                    + Numbers.rounded(metres.maxExtent() / 100, 1) + ".");
        }
        Georeference place = new Georeference(west * size, north * size, size, size, Georeference.Unit.LENGTH, 1, crs);
        return new EqualAreaGrid(place, (int) columns, (int) rows);
    }
}
