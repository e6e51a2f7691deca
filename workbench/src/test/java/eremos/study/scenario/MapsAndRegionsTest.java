package eremos.study.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eremos.common.grid.Grid;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapsAndRegionsTest extends SmallScenario {
    private static final double WEST = 500_000;

    @BeforeEach
    void writeRasters() {
        raster("same.asc", WEST, 1000, "100 200 300; 400 500 600");
        raster("holed.asc", WEST, 1000, "100 -9999 300; 400 500 600");
        raster("fine.asc", WEST, 500, "0 0 1 1 1 0; 0 4 1 1 1 0; 8 8 0 0 0 0; 8 0 0 1 0 0");
        raster("negative.asc", WEST, 500, "9 9 9 9 9 9; 9 9 9 9 9 9; 9 9 9 9 9 9; 9 9 9 9 9 -1");
        raster("empty.asc", WEST, 1000, "-9999 -9999 -9999; -9999 -9999 -9999");
        raster("far.asc", 2 * WEST, 500, "1 1; 1 1");
        raster("shifted.asc", WEST + 1000, 1000, "1 1 1; 1 1 1");

        write("unclear.asc", "ncols 2\nnrows 1\nxllcorner 30\nyllcorner 13\ncellsize 0.5\n1 1\n");
    }

    private double[] seedBank(String map) {
        return setup("land.seed_bank_t_km2=" + map).conditions().seedBank();
    }

    @Test
    void aGradientGivesTheOuterRowsOrColumns() {
        assertThat(seedBank("{west: 10, east: 40}")).containsExactly(10, 25, 40, 10, 25, 40);
        assertThat(seedBank("{north: 10, south: 40}")).containsExactly(10, 10, 10, 40, 40, 40);
        assertThat(rain(setup("land.grid.rows=1; climate.rain.mean_mm={north: 10, south: 40}"), 1950))
                .containsOnly(25);
    }

    @Test
    void aRasterIsTakenCellForCellOrAveraged() {
        assertThat(seedBank("'@same.asc'")).containsExactly(100, 200, 300, 400, 500, 600);
        assertThat(seedBank("'@fine.asc'")).containsExactly(new double[] {1, 1, 0.5, 6, 0.25, 0}, within(1e-12));
    }

    @Test
    void aRasterPlacesTheGridAndIsListedAsAnInput() {
        Scenario scenario = read("land.grid='@same.asc'; land.grid.edges=periodic; land.terrain='@same.asc'");
        assertThat(scenario.setup().landscape().grid()).isEqualTo(new Grid(3, 2, 1000, true));
        assertThat(scenario.location().georeference().west()).isEqualTo(WEST);
        assertThat(scenario.location().georeference().north()).isEqualTo(1_402_000);
        assertThat(scenario.location().elevation()).containsExactly(100, 200, 300, 400, 500, 600);
        assertThat(scenario.inputs()).containsExactly(InputFile.file(folder.resolve("same.asc")));
    }

    /** Half a degree at 13.25° N, from the WGS 84 lengths of a degree there: 108.37 km by 110.63 km. */
    @Test
    void degreesBecomeMetresAtTheGridsLatitude() {
        Grid grid = setup("land.grid={file: '@unclear.asc', unit: degrees}")
                .landscape()
                .grid();
        assertThat(grid.cellM()).isCloseTo(54_187, within(20.0));
        assertThat(grid.cellHeightM()).isCloseTo(55_316, within(20.0));
    }

    @Test
    void aGapInALaterMapTakesItsCellOutOfTheGridAndOfEveryRegion() {
        Scenario scenario = read("regions.top={rows: [0, 0]}; land.initial={B: '@holed.asc'}");
        assertThat(scenario.setup().landscape().grid().inside()).containsExactly(0, 2, 3, 4, 5);
        assertThat(scenario.setup().regions().get(0).cells()).containsExactly(0, 2);
        assertThat(scenario.warningMessages())
                .singleElement()
                .asString()
                .contains("land.initial.B has no data in 1 of");
    }

    @Test
    void aRasterWithAnotherCornerIsUsedWithAWarning() {
        assertThat(read("land.grid='@same.asc'; land.seed_bank_t_km2='@shifted.asc'")
                        .warningMessages())
                .singleElement()
                .asString()
                .contains("its corner is not the grid's");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {columns: [1, 2]} | [1, 2, 4, 5]
            {rows: [1, 1], columns: [0, 1]} | [3, 4]
            {cells: [[1, 2], [0, 0]]} | [0, 5]
            "'@fine.asc'" | [1, 2, 3]
            """)
    void aRegionHoldsItsRangesItsListOrTheCellsThatARasterHalfCovers(String region, String cells) {
        assertThat(Arrays.toString(setup("regions.r=" + region).regions().get(0).cells()))
                .isEqualTo(cells);
    }

    @Test
    void anotherFileMayNameAScenariosRegionOrWriteItsOwn() {
        OverlayReader overlay = new OverlayReader(read("regions.top={rows: [0, 0]}"));
        Function<String, Value> value = text -> new Value(YamlParser.parse(text, Location.argument("test")), "region");
        assertThat(overlay.region(value.apply("top")).cells()).containsExactly(0, 1, 2);
        assertThat(overlay.region(value.apply("{columns: [2, 2]}")).cells()).containsExactly(2, 5);
        assertThat(overlay.raster(value.apply("'" + folder.resolve("holed.asc") + "'"), Range.ANY)[1])
                .isNaN();
        assertThatThrownBy(() -> new OverlayReader(read()).region(value.apply("top")))
                .hasMessageContaining("has none");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            land.seed_bank_t_km2={north: 1, south: 2, west: 3} | land.seed_bank_t_km2.west | Give one pair
            land.seed_bank_t_km2='@negative.asc' | has -1 in the landscape's cell at row 1, column 2 | NODATA
            land.seed_bank_t_km2='@empty.asc' | no data in any cell | NODATA
            land.seed_bank_t_km2='@far.asc' | 2 columns and 2 rows | take the grid from the raster
            land.grid='@same.asc'; land.seed_bank_t_km2='@far.asc' | does not cover the grid | gdalwarp
            land.grid='@unclear.asc' | could be metres or degrees | unit: degrees
            land.grid={file: '@same.asc', unit: degrees} | land.grid.unit | Remove it
            land.grid.file='@same.asc' | land.grid.columns | Remove one of them
            regions.r={cells: [[0, 0]], rows: [0, 1]} | regions.r.rows | Keep one of the two
            regions.r={cells: []} | regions.r holds no cells | Give it some
            regions.r={columns: [2, 1]} | regions.r.columns[1] | from 2 to 2
            regions.1st={} | regions.1st | Start with a letter
            """)
    void aFaultIsRefusedWithItsPlaceAndItsCure(String changes, String place, String cure) {
        assertRefused(changes, place, cure);
    }
}
