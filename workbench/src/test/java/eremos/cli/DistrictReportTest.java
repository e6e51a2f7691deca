package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.report.chart.Svg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Reports on eight districts side by side. Biomass follows the rain within days, and in one year the rain of district
 * Dn is cut by n tenths.
 */
@Tag("slow")
class DistrictReportTest {
    private static final List<String> LABELS = List.of(
            "Tillabéri", "Twin", "Twin", "مقديشو", "A & \\\"B\\\"", "=1+1", "<script>alert(1)</script>", "Worst");

    @TempDir
    Path folder;

    private CliFixture cli;
    private String scenario;

    @BeforeEach
    void sitDown() throws IOException {
        cli = new CliFixture(folder);
        StringJoiner features = new StringJoiner(",", "{\"type\": \"FeatureCollection\", \"features\": [", "]}");
        StringJoiner events = new StringJoiner(", ", "events: [", "]\n");
        for (int n = 1; n <= LABELS.size(); n++) {
            features.add("""
                    {"type": "Feature", "properties": {"code": "D%1$d", "label": "%2$s"}, "geometry": {"type": "Polygon",
                     "coordinates": [[[%1$d, 12], [%3$d, 12], [%3$d, 15], [%1$d, 15], [%1$d, 12]]]}}
                    """.formatted(n, LABELS.get(n - 1), n + 1));
            events.add("{name: dry%d, from: 2001, years: 1, region: D%d, rain_factor: 0.%d}".formatted(n, n, 10 - n));
        }
        cli.write("districts.geojson", features.toString());
        cli.write(
                "quick.yaml",
                "{name: quick, fields: {B: {unit: t/km2, initial: 100, rate: 40 * (rain - B)}}, biomass: {field: B, t_km2: 1}}");
        scenario = cli.write("districts.yaml", """
                time: {start: 2000, years: 4}
                districts: {file: districts.geojson, name: code, label: label}
                land: {model: quick.yaml, grid: {file: districts.geojson, cell_m: 50000}}
                climate: {rain: {kind: constant, mean_mm: 100}}
                """ + events);
    }

    private static List<String> column(Path table, int fromEnd) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> cells[cells.length - fromEnd])
                .toList();
    }

    private static Svg svg(Path results, String figure) throws IOException {
        return Svg.of(Files.readString(results.resolve("figures/" + figure + ".svg")));
    }

    @Test
    void aRunRanksAndMapsItsDistrictsAndTheirNamesStayText() throws IOException {
        CliFixture.Result run = cli.run(scenario);
        Path ranking = run.folder().resolve("figures/regions-loss.csv");
        assertThat(column(ranking, 3).stream().mapToDouble(Double::parseDouble).toArray())
                .containsExactly(new double[] {80, 70, 60, 50, 40, 30, 20, 10}, within(0.1));
        assertThat(svg(run.folder(), "regions-loss").texts())
                .containsSubsequence(
                        "1. Worst",
                        "3. =1+1",
                        "4. A & \"B\"",
                        "5. مقديشو",
                        "6. Twin (D3)",
                        "7. Twin (D2)",
                        "8. Tillabéri");
        assertThat(Files.readString(run.folder().resolve("figures/regions-loss-map.csv")))
                .contains("\nD6,'=1+1,");
        assertThat(svg(run.folder(), "map-1-biomass_t_km2").texts()).contains("4°E", "14°N", "N", "200 km");
        assertThat(Files.readAllLines(run.folder().resolve("figures/biomass.csv")).stream()
                        .skip(1))
                .allMatch(line -> line.startsWith("All land,"));

        String page = Files.readString(run.folder().resolve("report.html"));
        assertThat(page.lines().filter(line -> line.startsWith("<td>")).toList())
                .containsSubsequence(
                        "<td>All land</td>",
                        "<td>Worst (D8)</td>",
                        "<td>&lt;script&gt;alert(1)&lt;/script&gt; (D7)</td>",
                        "<td>Tillabéri (D1)</td>");
        assertThat(page)
                .contains("Of the 8 districts,", "were in Worst (80% in 2001),")
                .doesNotContain("<script>alert", "The region '");
    }

    @Test
    void anExperimentRanksThemByItsFirstArmAndItsFirstDifference() throws IOException {
        String experiment = cli.write("experiment.yaml", """
                scenario: districts.yaml
                replicates: 2
                arms: {dry: {}, spared: {events.dry3.rain_factor: 1}}
                measures: [mean_biomass_t_km2]
                """);
        Path out = folder.resolve("out");
        CliFixture.Result reply = cli.type("experiment", experiment, "--out", out.toString());
        assertThat(reply.exit()).as(reply.err()).isZero();
        // One year in four has the cut.
        assertThat(column(out.resolve("figures/ensemble-regions-1.csv"), 3).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {97.5, 95, 92.5, 90, 87.5, 85, 82.5, 80}, within(0.05));
        assertThat(svg(out, "ensemble-regions-effect-1").texts()).contains("1. Twin (D3)");
        assertThat(Double.parseDouble(column(out.resolve("figures/ensemble-regions-effect-1-map.csv"), 1)
                        .get(2)))
                .isCloseTo(7.5, within(0.05));
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("By district")
                .doesNotContain("<script>alert");
    }

    @Test
    void ofAHundredEqualRegionsTheChartShowsBothEndsAndTheTableAll() throws IOException {
        String regions = IntStream.range(0, 100)
                .mapToObj(n -> "r%d: {columns: [%d, %d]}".formatted(n, n, n))
                .collect(Collectors.joining(", ", "regions={", "}"));
        CliFixture.Result run = cli.runSmall("land.grid.columns=100", regions);
        assertThat(svg(run.folder(), "regions-biomass").texts())
                .contains("1. r39", "1. r60")
                .doesNotContain("1. r40", "1. r59");
        assertThat(Files.readString(run.folder().resolve("report.html")))
                .contains("<td>r50</td>", "Of the 100 regions, none collapsed.");
        assertThat(run.folder().resolve("figures/regions-biomass-map.svg")).doesNotExist();
    }
}
