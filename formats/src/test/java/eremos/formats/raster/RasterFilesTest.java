package eremos.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.formats.crs.Crs;
import eremos.formats.raster.Georeference.Unit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RasterFilesTest {
    private static final String GRID =
            "NCOLS 3\nnrows 2\nxllcenter 500050\nyllcorner 1400000\ncellsize 100\nNODATA_value -1\n1 2,5\n-1 4 nan 6\n";

    @TempDir
    Path folder;

    private Raster read(byte[] content) throws IOException {
        return RasterReader.read(InputFile.file(Files.write(folder.resolve("map.dat"), content)));
    }

    private Raster read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void anAsciiGridIsReadFromItsNorthWestCorner() throws IOException {
        Raster raster = read(GRID);
        assertThat(raster.values()).containsExactly(1, 2.5, Double.NaN, 4, Double.NaN, 6);
        assertThat(raster.place()).isEqualTo(new Georeference(500_000, 1_400_200, 100, 100, Unit.LENGTH, 1, Crs.NONE));
        assertThat(raster.map(value -> 7).values()).containsExactly(7, 7, Double.NaN, 7, Double.NaN, 7);
        assertThat(RasterReader.isRaster(InputFile.file(folder.resolve("map.dat"))))
                .isTrue();
    }

    @Test
    void aProjectionFileGivesTheUnit() throws IOException {
        Files.writeString(
                folder.resolve("map.prj"),
                "PROJCS[\"local\",GEOGCS[\"g\",UNIT[\"degree\",0.01745]],UNIT[\"foot\",0.3048]]");
        Raster raster = read(GRID);
        assertThat(raster.cellSize()).isCloseTo(30.48, within(1e-12));
        assertThat(GeoTiffWriter.sideFile(raster.place().crs()).orElseThrow())
                .startsWith("<PAMDataset><SRS>PROJCS[\"local\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        nrows 2      | nrows 3     | promises 3 x 3 = 9 values, but there are 6
        nrows 2      | nrows 2.5   | nrows must be a whole number
        nrows 2      | nrows 2e9   | 6,000,000,000 cells
        nrows 2      | nrows 2 2   | line 2: give nrows once
        cellsize 100 | celsize 100 | Did you mean 'cellsize'?
        cellsize 100 | cellsize 0  | 'cellsize' with a number above 0
        nan 6        | nan six     | line 8: 'six' is not a number
        """)
    void aFaultyGridIsRefusedAtItsFault(String right, String wrong, String words) {
        assertThatThrownBy(() -> read(GRID.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({"500000, 1400000, 30, LENGTH, 32636", "30, 14, 0.25, DEGREES, 4326"})
    void aGeoTiffKeepsItsValuesAndItsPlace(double west, double north, double cell, Unit unit, int epsg)
            throws IOException {
        double[] values = {0.1, -2, Double.NaN, 4, 5, 1e300};
        Georeference place = new Georeference(west, north, cell, 2 * cell, unit, 1, Crs.ofEpsg(epsg));
        byte[] tiff = GeoTiffWriter.bytes(3, 2, values, place);
        Raster raster = read(tiff);
        assertThat(raster.columns()).isEqualTo(3);
        assertThat(raster.values()).containsExactly(values);
        assertThat(raster.place()).isEqualTo(place);
        assertThatThrownBy(() -> read(Arrays.copyOf(tiff, 40))).hasMessageContaining("is damaged");
    }

    /** On WGS 84 at 60° north, a degree of longitude is 55,800 m and one of latitude 111,412 m. */
    @Test
    void degreesBecomeMetresAtTheMiddleLatitude() {
        Georeference place = Georeference.guessed(30, 61, 1, 1, 2, 2);
        assertThat(place.unit()).isEqualTo(Unit.UNKNOWN);
        assertThat(place.in(Unit.DEGREES).cellWidthM(2)).isCloseTo(55_800, within(0.5));
        assertThat(place.in(Unit.DEGREES).cellHeightM(2)).isCloseTo(111_412, within(0.5));
    }

    /** UTM zone 36 has its easting of 500 km on 33° east, and its northing of 0 on the equator. */
    @Test
    void aUtmZoneIsRecognisedAndTurnedIntoDegrees() {
        Crs utm = Crs.parse("PROJCS[\"WGS_1984_UTM_Zone_36N\",UNIT[\"Meter\",1.0]]");
        Georeference place = Georeference.guessed(499_950, 50, 100, 100, 1, 1).in(utm);
        double[][] centres = place.centres(1, 1).orElseThrow();
        assertThat(new double[] {centres[0][0], centres[1][0]}).containsExactly(new double[] {0, 33}, within(1e-9));
        assertThat(place.sharesCoordinates(place.in(Crs.ofEpsg(32_636)), 1, 1)).isTrue();
        assertThat(place.sharesCoordinates(place.in(Crs.ofEpsg(32_635)), 1, 1)).isFalse();
        assertThat(Crs.ofEpsg(32_636).wkt())
                .contains("6378137,298.257223563", "PARAMETER[\"central_meridian\",33]")
                .endsWith("AUTHORITY[\"EPSG\",\"32636\"]]");
    }
}
