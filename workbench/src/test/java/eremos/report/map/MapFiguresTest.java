package eremos.report.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.agents.events.Region;
import eremos.agents.people.Move;
import eremos.common.grid.Grid;
import eremos.formats.crs.Crs;
import eremos.formats.raster.Georeference;
import eremos.report.chart.ColourRamp;
import eremos.report.chart.Figure;
import eremos.report.chart.Picture;
import eremos.report.chart.Svg;
import eremos.study.scenario.District;
import eremos.study.scenario.GridLocation;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** Decodes figures of maps, and checks that colours, borders and coordinates lie where the ground puts them. */
class MapFiguresTest {
    private static final Color DARKEST_GREEN = new Color(0x0A3528);
    private static final Color MIDDLE_GREEN = new Color(0x5FA35A);
    private static final Color PALEST_GREEN = new Color(0xF6EDD0);
    private static final Color DARKEST_BLUE = new Color(0x112A5C);
    private static final Color DARKEST_BROWN = new Color(0x45250F);
    private static final Color MIDDLE_BROWN = new Color(0xCC8A3E);

    /** The middle of a cell of a map of some cells across and down, in pixels. */
    private static Color cell(Picture picture, Element map, double across, double down) {
        return picture.at(
                2 * (Svg.number(map, "x") + across * Svg.number(map, "width")),
                2 * (Svg.number(map, "y") + down * Svg.number(map, "height")));
    }

    private static Figure figure(BaseMap base, double... values) {
        return new MapRows(base)
                .biomass("Plants", List.of(new MapRows.Frame("a", values)))
                .figure("name", "Title", "");
    }

    private static BaseMap inDegrees(Grid grid, double west, double north, double step, District... districts) {
        Georeference place = new Georeference(west, north, step, step, Georeference.Unit.DEGREES, 1, Crs.WGS84);
        return BaseMap.of(grid, new GridLocation(place, new double[0], List.of(districts), Map.of()));
    }

    @Test
    void mapsHaveNorthAtTheTopAndShareTheScaleOfTheirKind() throws IOException {
        Grid grid = new Grid(2, 2, 1000, false).without(BitSet.valueOf(new long[] {0b1000}));
        Figure figure = new MapRows(BaseMap.of(grid))
                .biomass("One", List.of(new MapRows.Frame("a", new double[] {200, 100, 0, 9999})))
                .plan("Two", "per year", List.of(new MapRows.Frame("b", new double[] {3, -3, Double.NaN, 0})))
                .biomass("Three", List.of(new MapRows.Frame("c", new double[] {100})))
                .figure("name", "Title", "");
        assertThat(figure.caption()).isEqualTo("Each map is 2 km by 2 km.");
        Picture picture = Picture.of(figure);
        // Each map is followed by its colour bar.
        List<Element> images = Svg.of(figure.svg()).elements("image");
        assertThat(images.get(0).getAttribute("width")).isEqualTo(images.get(0).getAttribute("height"));
        assertThat(cell(picture, images.get(0), 0.25, 0.25)).isEqualTo(DARKEST_GREEN);
        assertThat(cell(picture, images.get(0), 0.75, 0.25)).isEqualTo(MIDDLE_GREEN);
        assertThat(cell(picture, images.get(0), 0.25, 0.75)).isEqualTo(PALEST_GREEN);
        assertThat(cell(picture, images.get(0), 0.75, 0.75)).isEqualTo(Color.WHITE);
        assertThat(cell(picture, images.get(2), 0.25, 0.25)).isEqualTo(DARKEST_BLUE);
        assertThat(cell(picture, images.get(2), 0.75, 0.25)).isEqualTo(DARKEST_BROWN);
        assertThat(cell(picture, images.get(2), 0.25, 0.75)).isEqualTo(new Color(0xC8C8C8));
        assertThat(cell(picture, images.get(4), 0.25, 0.25)).isEqualTo(MIDDLE_GREEN);
        assertThat(cell(picture, images.get(1), 0.05, 0.5).getRed()).isGreaterThan(200);
        assertThat(cell(picture, images.get(1), 0.95, 0.5).getRed()).isLessThan(30);
        assertThat(figure.csv()).isEqualTo("""
                row,column,x_m,y_m,One: a (t/km²),Two: b (per year),Three: c (t/km²)
                0,0,500,1500,200,3,100
                0,1,1500,1500,100,-3,100
                1,0,500,500,0,,100
                """);
    }

    @Test
    void coordinatesLieWhereTheGridPutsThemAcrossTheEquatorAndThe180thMeridian() {
        Figure figure = figure(inDegrees(new Grid(10, 10, 111_000, false), 177, 3, 1), 1);
        Svg svg = Svg.of(figure.svg());
        Element map = svg.elements("image").get(0);
        double degree = Svg.number(map, "width") / 10;
        assertThat(Svg.number(svg.text("180°"), "x") - Svg.number(map, "x")).isCloseTo(3 * degree, within(0.1));
        assertThat(Svg.number(svg.text("176°W"), "x") - Svg.number(map, "x")).isCloseTo(7 * degree, within(0.1));
        assertThat(Svg.number(svg.text("4°S"), "y") - Svg.number(svg.text("2°N"), "y"))
                .isCloseTo(6 * degree, within(0.1));
        assertThat(svg.texts()).contains("0°", "178°E", "N", "200 km");
        assertThat(figure.csv().lines()).contains("row,column,longitude,latitude,a (t/km²)", "0,1,178.5,2.5,1");
    }

    @Test
    void aProjectedGridHasTheCoordinatesAndTheNorthThatGdalGives() {
        // gdaltransform -s_srs EPSG:32631 -t_srs EPSG:4326 puts the middle at 8.2916 E, 59.4311 N, and 8 E at x =
        // 790,891 on the southern edge.
        Georeference place =
                new Georeference(700_000, 6_700_000, 10_000, 10_000, Georeference.Unit.LENGTH, 1, Crs.ofEpsg(32631));
        BaseMap base = BaseMap.of(
                new Grid(20, 20, 10_000, false), new GridLocation(place, new double[0], List.of(), Map.of()));
        Graticule graticule = new Graticule(base, 200, 200, false);
        assertThat(graticule.alongBottom())
                .filteredOn(tick -> tick.label().equals("8°E"))
                .singleElement()
                .satisfies(tick -> assertThat(tick.at()).isCloseTo(90.891, within(0.05)));
        // The convergence of meridians is about the longitude from the central one, times the sine of the latitude.
        assertThat(Math.toDegrees(graticule.northAngle())).isCloseTo(-4.56, within(0.02));
    }

    @Test
    void theScaleBarHasItsStatedLengthAndAWidenedStripHasNone() {
        assertThat(ScaleBar.of(1_600_000, 320)).isEqualTo(new ScaleBar(500_000, 100));
        assertThat(Svg.of(figure(BaseMap.of(new Grid(1, 40, 900, false)), 1).svg())
                        .texts())
                .contains("10 km", "N")
                .doesNotContain("200 m");
        assertThat(Svg.of(figure(BaseMap.of(new Grid(1, 1, 900, false)), 1).svg())
                        .texts())
                .filteredOn("200 m"::equals)
                .hasSize(3);
    }

    @Test
    void districtsAreFilledToTheirOutlinesAndHolesStayOpen() throws IOException {
        double[] hole = {1, 1, 3, 1, 3, 3, 1, 3};
        District ring = new District(
                new Region("A", new int[] {0, 1}), "=Ring", List.of(new double[] {0, 0, 4, 0, 4, 4, 0, 4}, hole));
        District wedge =
                new District(new Region("B", new int[] {5}), "Wedge", List.of(new double[] {4, 0, 8, 0, 4, 4}));
        BaseMap base = inDegrees(new Grid(8, 4, 1000, false), 10.001, 10.001, 0.01, ring, wedge);
        Figure figure = new ChoroplethMap(base, ColourRamp.EARTH, "%", district -> district.equals(ring) ? 10 : 5)
                .figure("name", "Title", "");
        Picture picture = Picture.of(figure);
        Rectangle filled = picture.extent(DARKEST_BROWN, new Rectangle(1120, 580));
        double cell = filled.width / 4.0;
        assertThat(filled.height).isCloseTo(filled.width, within(3));
        assertThat(picture.at(filled.x + 1.5 * cell, filled.y + 1.5 * cell)).isEqualTo(Color.WHITE);
        assertThat(picture.at(filled.x + 5.5 * cell, filled.y + 1.5 * cell)).isEqualTo(MIDDLE_BROWN);
        assertThat(picture.at(filled.x + 6.7 * cell, filled.y + 1.7 * cell)).isEqualTo(Color.WHITE);
        assertThat(figure.csv()).isEqualTo("district,label,%\nA,'=Ring,10\nB,Wedge,5\n");
        assertThat(base.districtOf(5)).contains(wedge);
        assertThat(base.districtOf(7)).isEmpty();
    }

    @Test
    void blocksOfCellsKeepTheirPlaceAndTheirBorders() {
        District district = new District(new Region("A", new int[] {0}), "A", List.of(new double[] {0, 0, 3, 0, 3, 3}));
        BitSet lastRow = new BitSet();
        lastRow.set(6, 9);
        BaseMap blocks = inDegrees(new Grid(3, 3, 1000, false).without(lastRow), 10, 20, 1, district)
                .inBlocks(2);
        assertThat(figure(blocks, 1, 2, 3, 4).csv().lines().skip(1)).containsExactly("0,0,11,19,1", "0,2,13,19,2");
        assertThat(new Outlines(blocks, 400, 400).of(district).getBounds()).isEqualTo(new Rectangle(300, 300));
    }

    @Test
    void anArrowJoinsTheCellsOfAMove() throws IOException {
        BaseMap base = BaseMap.of(new Grid(3, 3, 1000, false));
        List<MigrationMap.Panel> panels =
                List.of(new MigrationMap.Panel("Title", "", "people", new double[] {10, 0, 0, 0, 0, 0, 0, 0, 5}));
        Picture still = Picture.of(new MigrationMap(base, List.of(), panels).figure("name", "Title", ""));
        Picture moved =
                Picture.of(new MigrationMap(base, List.of(new Move(0, 8, 5)), panels).figure("name", "Title", ""));
        Rectangle aboveBar = new Rectangle(1120, still.whole().height - 170);
        Rectangle from = still.extent(DARKEST_BROWN, aboveBar);
        Rectangle to = still.extent(MIDDLE_BROWN, aboveBar);
        assertThat(to.getCenterX() - from.getCenterX()).isCloseTo(2.0 * from.width, within(4.0));
        assertThat(to.getCenterY() - from.getCenterY()).isCloseTo(2.0 * from.height, within(4.0));
        Rectangle arrow = new Picture(moved.image().getSubimage(0, 0, 1120, aboveBar.height)).differenceFrom(still);
        assertThat(arrow.getMinX()).isCloseTo(from.getCenterX(), within(6.0));
        assertThat(arrow.getMaxY()).isCloseTo(to.getCenterY(), within(6.0));
    }
}
