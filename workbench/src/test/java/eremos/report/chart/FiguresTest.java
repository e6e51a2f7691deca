package eremos.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.study.statistics.Estimate;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Decodes figures, and checks that colours lie where the data put them. */
class FiguresTest {
    private static final Color DARKEST_BLUE = new Color(0x112A5C);
    private static final Color DARKEST_BROWN = new Color(0x45250F);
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
                .band(
                        "Low",
                        new Points(x, new double[] {10, 10}),
                        "High",
                        new Points(x, new double[] {30, 30}),
                        Color.MAGENTA)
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
        chart.markers(Points.single(5, 5), Color.BLUE, Marker.SQUARE, 20);
        chart.markers(Points.single(5, 5), Color.RED, Marker.DISC, 8);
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
        Rectangle aboveBar = new Rectangle(1120, picture.whole().height - 80);
        Rectangle bare = picture.extent(Color.BLACK);
        assertThat(picture.extent(DARKEST_BLUE, aboveBar).getLocation())
                .isEqualTo(new Point(bare.x - bare.width - 2, bare.y));
        assertThat(picture.extent(DARKEST_BROWN, aboveBar).getLocation())
                .isEqualTo(new Point(bare.x - bare.width - 2, bare.y - bare.height - 2));
        assertThat(picture.at(bare.getCenterX(), bare.y - 10)).isEqualTo(NO_VALUE);
    }
}
