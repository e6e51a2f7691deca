package eremos.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.agents.people.Move;
import eremos.common.grid.Grid;
import eremos.study.statistics.Estimate;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Decodes figures, and checks that colours lie where the data put them. */
class FiguresTest {
    private static final Color DARKEST_GREEN = new Color(0x0A3528);
    private static final Color MIDDLE_GREEN = new Color(0x5FA35A);
    private static final Color PALEST_GREEN = new Color(0xF6EDD0);
    private static final Color DARKEST_BLUE = new Color(0x112A5C);
    private static final Color DARKEST_BROWN = new Color(0x45250F);
    private static final Color MIDDLE_BROWN = new Color(0xCC8A3E);
    private static final Color NO_VALUE = new Color(0xC8C8C8);

    /** The part of a line chart above its legend, and the legend. */
    private static final Rectangle PLOT = new Rectangle(1120, 570);

    private static final Rectangle LEGEND = new Rectangle(0, 570, 1120, 70);

    @Test
    void linesMarkersAndBandsLieWhereTheirValuesPutThem() throws IOException {
        Points diagonal = new Points(new double[] {0, 10}, new double[] {0, 100});
        double[] x = {6, 8};
        Picture picture = Picture.of(new LineChart("Title", "y")
                .xAxis("x", 0, 10)
                .yRange(0, 100)
                .line("Diagonal", diagonal, Color.BLUE)
                .markers("Point", Points.single(2, 75), Color.RED, Marker.SQUARE)
                .band(new Points(x, new double[] {10, 10}), new Points(x, new double[] {30, 30}), Color.MAGENTA)
                .figure("name", ""));
        Rectangle axes = picture.extent(Color.BLUE, PLOT);
        Rectangle crossing = picture.extent(Color.BLUE, new Rectangle(axes.x + axes.width / 4, 0, 2, PLOT.height));
        assertThat((axes.getMaxY() - crossing.getCenterY()) / axes.height).isCloseTo(0.25, within(0.01));
        Rectangle point = picture.extent(Color.RED, PLOT);
        assertThat((point.getCenterX() - axes.x) / axes.width).isCloseTo(0.2, within(0.01));
        assertThat((axes.getMaxY() - point.getCenterY()) / axes.height).isCloseTo(0.75, within(0.01));
        // Magenta at an opacity of 40 in 255, on white.
        Rectangle band = picture.extent(new Color(255, 215, 255), PLOT);
        assertThat((band.getMinX() - axes.x) / axes.width).isCloseTo(0.6, within(0.01));
        assertThat(band.getWidth() / axes.width).isCloseTo(0.2, within(0.01));
        assertThat((axes.getMaxY() - band.getMaxY()) / axes.height).isCloseTo(0.1, within(0.01));
        assertThat(band.getHeight() / axes.height).isCloseTo(0.2, within(0.01));
        assertThat(picture.extent(Color.BLUE, LEGEND).getMaxX())
                .isPositive()
                .isLessThan(picture.extent(Color.RED, LEGEND).x);
    }

    @Test
    void aMissingValueBreaksALineAndOneSeriesHasNoLegend() throws IOException {
        double[] y = {1, 1, Double.NaN, 1, 1};
        Picture picture = Picture.of(new LineChart("Title", "y")
                .line("Only", new double[] {0, 1, 2, 3, 4}, y, Color.BLUE)
                .figure("name", ""));
        Rectangle line = picture.extent(Color.BLUE);
        assertThat(line.height).isBetween(1, 4);
        assertThat(picture.at(line.x + 0.2 * line.width, line.getCenterY())).isEqualTo(Color.BLUE);
        assertThat(picture.at(line.getCenterX(), line.getCenterY())).isNotEqualTo(Color.BLUE);
    }

    private static Picture labelled(String title, String xTitle, String yTitle) throws IOException {
        return Picture.of(new LineChart(title, yTitle).xAxis(xTitle, 0, 1).figure("name", ""));
    }

    @Test
    void eachLabelIsDrawnInItsOwnMargin() throws IOException {
        Picture plain = labelled("1", "1", "1");
        assertThat(labelled("2", "1", "1").differenceFrom(plain).getMaxY()).isBetween(1.0, 60.0);
        assertThat(labelled("1", "2", "1").differenceFrom(plain).getMinY()).isGreaterThan(570);
        assertThat(labelled("1", "1", "2").differenceFrom(plain).getMaxX()).isBetween(1.0, 160.0);
    }

    @Test
    void laterSeriesLieOnTopInACompactChart() {
        XyChart chart = new XyChart(FigureStyle.TEXT, Color.BLACK);
        chart.markers("", Points.single(5, 5), Color.BLUE, Marker.SQUARE, 20);
        chart.markers("", Points.single(5, 5), Color.RED, Marker.DISC, 8);
        chart.verticalLine(5, Color.GREEN, new BasicStroke(3));
        List<Double> ticks = new ArrayList<>();
        XyChart.Axis x = new XyChart.Axis("", 0, 10, 6, value -> ticks.add(value) ? "x" : "");
        Picture picture = new Picture(new BufferedImage(300, 200, BufferedImage.TYPE_INT_RGB));
        chart.drawCompact(
                picture.image().createGraphics(), picture.whole(), x, new XyChart.Axis("", 0, 10, 2, value -> "y"));
        Rectangle square = picture.extent(Color.BLUE);
        assertThat(picture.at(square.getCenterX(), square.getCenterY())).isEqualTo(Color.RED);
        assertThat(picture.extent(Color.GREEN).getCenterX()).isCloseTo(square.getCenterX(), within(1.5));
        assertThat(ticks).containsOnly(0.0, 2.0, 4.0, 6.0, 8.0, 10.0);
    }

    @Test
    void intervalsShareOneAxisAndRowsKeepTheirOrder() throws IOException {
        Picture picture = Picture.of(new IntervalChart("Title", "unit")
                .add("first", "a", new Estimate(20, 0, 100))
                .add("a second row whose label is too long for one line", "b", new Estimate(60, 50, 75))
                .add("third", "b", Estimate.UNKNOWN)
                .figure("name", ""));
        Rectangle aboveLegend = new Rectangle(1120, picture.whole().height - 60);
        Rectangle whole = picture.extent(LineChart.BLUE, aboveLegend);
        Rectangle part = picture.extent(LineChart.VERMILION, aboveLegend);
        assertThat((part.getMinX() - whole.x) / whole.width).isCloseTo(0.5, within(0.01));
        assertThat(part.getWidth() / whole.width).isCloseTo(0.25, within(0.01));
        assertThat(part.getMinY()).isGreaterThan(whole.getMaxY());
        Rectangle marker = picture.extent(LineChart.BLUE, new Rectangle(0, whole.y, 1120, 2));
        assertThat((marker.getCenterX() - whole.x) / whole.width).isCloseTo(0.2, within(0.01));
    }

    @Test
    void aHeatMapCountsItsRowsFromTheBottom() throws IOException {
        List<HeatMap.Cell> cells = List.of(
                new HeatMap.Cell(new Estimate(-10, -12, -8), false),
                new HeatMap.Cell(new Estimate(10, 8, 12), false),
                new HeatMap.Cell(Estimate.UNKNOWN, true),
                new HeatMap.Cell(Estimate.UNKNOWN, false));
        HeatMap.Axis axis = new HeatMap.Axis("axis", List.of("1", "2"));
        Picture picture = Picture.of(
                new HeatMap(axis, axis, List.of(new HeatMap.Panel("", cells))).figure("name", "Title", "unit", ""));
        Rectangle aboveBar = new Rectangle(1120, picture.whole().height - 70);
        Rectangle bare = picture.extent(Color.BLACK);
        assertThat(picture.extent(DARKEST_BLUE, aboveBar).getLocation())
                .isEqualTo(new Point(bare.x - bare.width - 2, bare.y));
        assertThat(picture.extent(DARKEST_BROWN, aboveBar).getLocation())
                .isEqualTo(new Point(bare.x - bare.width - 2, bare.y - bare.height - 2));
        assertThat(picture.at(bare.getCenterX(), bare.y - 10)).isEqualTo(NO_VALUE);
    }

    @Test
    void mapsHaveNorthAtTheTopAndShareTheScaleOfTheirKind() throws IOException {
        Grid grid = new Grid(2, 2, 1000, false).without(BitSet.valueOf(new long[] {0b1000}));
        Figure figure = new MapRows(grid)
                .biomass("One", List.of(new MapRows.Frame("a", new double[] {200, 100, 0, 9999})))
                .plan("Two", "per year", List.of(new MapRows.Frame("b", new double[] {3, -3, 0, 0})))
                .biomass("Three", List.of(new MapRows.Frame("c", new double[] {100})))
                .figure("name", "Title", "");
        assertThat(figure.caption()).isEqualTo("Each map is 2 km by 2 km, with north at the top.");
        Picture picture = Picture.of(figure);
        int rowHeight = picture.whole().height / 3;
        Rectangle cell = picture.extent(DARKEST_GREEN, new Rectangle(800, rowHeight));
        double west = cell.getCenterX();
        double east = west + cell.width;
        double north = cell.getCenterY();
        assertThat(cell.width).isEqualTo(cell.height);
        assertThat(picture.at(east, north)).isEqualTo(MIDDLE_GREEN);
        assertThat(picture.at(west, north + cell.height)).isEqualTo(PALEST_GREEN);
        assertThat(picture.at(east, north + cell.height)).isEqualTo(NO_VALUE);
        assertThat(picture.at(west, north + rowHeight)).isEqualTo(DARKEST_BLUE);
        assertThat(picture.at(east, north + rowHeight)).isEqualTo(DARKEST_BROWN);
        assertThat(picture.at(west, north + 2 * rowHeight)).isEqualTo(MIDDLE_GREEN);
        Rectangle bar = new Rectangle(800, 0, 1400, 60);
        assertThat(picture.extent(PALEST_GREEN, bar).getMaxX())
                .isPositive()
                .isLessThan(picture.extent(DARKEST_GREEN, bar).x);
    }

    @Test
    void anArrowJoinsTheCellsOfAMove() throws IOException {
        Grid grid = new Grid(3, 3, 1000, false);
        List<MigrationMap.Panel> panels =
                List.of(new MigrationMap.Panel("Title", "", "people", new double[] {10, 0, 0, 0, 0, 0, 0, 0, 5}));
        Picture still = Picture.of(new MigrationMap(grid, List.of(), panels).figure("name", "Title", ""));
        Picture moved =
                Picture.of(new MigrationMap(grid, List.of(new Move(0, 8, 5)), panels).figure("name", "Title", ""));
        Rectangle aboveBar = new Rectangle(1120, still.whole().height - 110);
        Rectangle from = still.extent(DARKEST_BROWN, aboveBar);
        Rectangle to = still.extent(MIDDLE_BROWN, aboveBar);
        assertThat(to.getCenterX() - from.getCenterX()).isCloseTo(2.0 * from.width, within(4.0));
        assertThat(to.getCenterY() - from.getCenterY()).isCloseTo(2.0 * from.height, within(4.0));
        Rectangle arrow = new Picture(moved.image().getSubimage(0, 0, 1120, aboveBar.height)).differenceFrom(still);
        assertThat(arrow.getMinX()).isCloseTo(from.getCenterX(), within(6.0));
        assertThat(arrow.getMaxY()).isCloseTo(to.getCenterY(), within(6.0));
    }
}
