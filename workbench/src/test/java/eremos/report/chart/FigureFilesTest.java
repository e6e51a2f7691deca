package eremos.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.study.statistics.Estimate;
import java.awt.Color;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A figure's SVG and CSV. */
class FigureFilesTest {
    private static final String HOSTILE = "<script>alert('a & \"b\"')</script>";
    private static final String LONG =
            "people.migration.destination_rule_with_a_very_long_name_that_has_no_break_in_it";

    private static Figure chart() {
        return new LineChart("Tillabéri", "Rain (mm)")
                .line("=SUM(A1)", new double[] {1981, 1982, 1983}, new double[] {0.1, Double.NaN, 3000}, Color.BLUE)
                .markers("مقديشو", Points.single(1982, 5), Color.RED, Marker.DISC)
                .steps(HOSTILE + "\u0001", new double[] {1981, 1982, 1983}, new double[] {7, 8}, Color.GREEN)
                .figure("name", "");
    }

    @Test
    void allTextOfAChartIsTextInItsSvg() {
        Svg svg = Svg.of(chart().svg());
        assertThat(svg.texts())
                .contains("Tillabéri", "Rain (mm)", "Year", "1982", "3,000", "=SUM(A1)", "مقديشو", HOSTILE + " ");
        assertThat(svg.elements("script")).isEmpty();
        assertThat(svg.elements("image")).isEmpty();
        assertThat(svg.text("3,000").getAttribute("text-anchor")).isEqualTo("end");
        assertThat(svg.text("1982").getAttribute("text-anchor")).isEqualTo("middle");
    }

    @Test
    void theCsvHasEveryPointAndNoFormula() {
        assertThat(chart().csv().lines().limit(5))
                .containsExactly(
                        "series,Year,Rain (mm)",
                        "'=SUM(A1),1981,0.1",
                        "'=SUM(A1),1982,",
                        "'=SUM(A1),1983,3000",
                        "مقديشو,1982,5");
        assertThat(chart().csv().lines().skip(5).map(line -> line.substring(line.lastIndexOf('"') + 1)))
                .containsExactly(",1981,7", ",1982,8");
    }

    @Test
    void theSvgIsTheSameOnEveryThread() {
        Supplier<String> draw = () -> new LineChart("Title", "y")
                .line("Line", Points.indexed(2000, i -> i, i -> Math.sin(i)), Color.BLUE)
                .figure("name", "")
                .svg();
        assertThat(IntStream.range(0, 6).parallel().mapToObj(i -> draw.get()).distinct())
                .hasSize(1);
    }

    @Test
    void ticksKeepAllTheirDigitsAndStandApart() {
        Svg small = Svg.of(new LineChart("", "")
                .xAxis("x", 0, 4e-7)
                .yRange(1000.0001, 1000.0005)
                .figure("name", "")
                .svg());
        assertThat(small.texts()).contains("1e−7", "4e−7", "1,000.0002");
        Svg large = Svg.of(
                new LineChart("", "").xAxis("x", 0, 9e9).figure("name", "").svg());
        double apart = Svg.number(large.text("4,000,000,000"), "x") - Svg.number(large.text("2,000,000,000"), "x");
        assertThat(apart).isGreaterThan(FigureText.width("2,000,000,000", FigureStyle.TEXT));
        assertThat(large.texts()).doesNotContain("3,000,000,000");
    }

    @Test
    void aFigureGrowsToHoldALabelThatCannotBeBroken() throws IOException {
        Figure figure = new IntervalChart("Title", "unit")
                .add(LONG, "", new Estimate(1, 0, 2))
                .figure("name", "");
        Svg svg = Svg.of(figure.svg());
        String tail = LONG.substring("people.migration".length());
        assertThat(svg.texts()).containsSubsequence("people.migration", tail);
        double left = Double.parseDouble(svg.root().getAttribute("viewBox").split(" ", -1)[0]);
        assertThat(Svg.number(svg.text(tail), "x") - FigureText.width(tail, FigureStyle.TEXT))
                .isGreaterThan(left);
        assertThat(Picture.of(figure).whole().getWidth()).isEqualTo(2 * Svg.number(svg.root(), "width"));
        assertThat(figure.csv()).isEqualTo("row,series,unit,low,high\n" + LONG + ",,1,0,2\n");
    }

    @Test
    void aHeatMapWidensItsCellsForTheirLabels() {
        String first = "rain_from_the_northern_gauges_1981";
        String second = "rain_from_the_southern_gauges_1981";
        List<HeatMap.Cell> cells = IntStream.range(0, 4)
                .mapToObj(i -> new HeatMap.Cell(new Estimate(i, i - 1, i + 1), i == 3))
                .toList();
        Figure figure = new HeatMap(
                        new HeatMap.Axis("record", List.of(first, second)),
                        new HeatMap.Axis("people", List.of("0.000125", "1250000000")),
                        List.of(new HeatMap.Panel("arm", cells)))
                .figure("name", "Title", "%", "");
        Svg svg = Svg.of(figure.svg());
        assertThat(svg.texts()).contains("0.000125", "1250000000");
        assertThat(Svg.number(svg.text(second), "x") - Svg.number(svg.text(first), "x"))
                .isGreaterThan(FigureText.width(first, FigureStyle.TEXT));
        assertThat(figure.csv().lines())
                .contains(
                        "panel,record,people,%,low,high,has_bare_runs",
                        "arm," + first + ",1250000000,1,0,2,false", "arm," + second + ",1250000000,3,2,4,true");
    }
}
