package eremos.cli;

import static eremos.cli.DistrictsTest.number;
import static eremos.cli.DistrictsTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.agents.events.Region;
import eremos.common.input.InputFile;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Niger and Somalia, from their providers' own files. */
@Tag("slow")
class RealPlacesTest {
    @TempDir
    private Path folder;

    private String scenario(String place, String text) throws IOException {
        return new CliFixture(folder)
                .write(
                        "s.yaml",
                        text.replace(
                                "HERE",
                                CliFixture.publicSamples("places")
                                        .resolve(place)
                                        .toString()));
    }

    /** GDAL's area of each district on the ellipsoid, and its cells' area, differ by less than the cells on its border. */
    private static void assertAreasAgreeWithGdal(String scenario, String layer) throws Exception {
        Scenario read = ScenarioReader.read(InputFile.file(Path.of(scenario)), List.of());
        String file = read.inputs().get(0).location();
        String sql = "select admin2Pcod, ST_Area(geometry, 1) / 1e6, ST_Perimeter(geometry, 1) / 1e3 from " + layer;
        List<String> lines = CliFixture.program(
                        "ogr2ogr", "-f", "CSV", "/vsistdout/", file, "-dialect", "sqlite", "-sql", sql)
                .lines()
                .skip(1)
                .toList();
        assertThat(lines).hasSameSizeAs(read.setup().regions());
        for (int district = 0; district < lines.size(); district++) {
            String[] cells = lines.get(district).split(",", -1);
            Region region = read.setup().regions().get(district);
            assertThat(region.name()).isEqualTo(cells[0]);
            // A quarter of a cell's width along the border is far less than all the cells there.
            assertThat(400.0 * region.cells().length)
                    .as(cells[0])
                    .isCloseTo(Double.parseDouble(cells[1]), within(400 + 5 * Double.parseDouble(cells[2])));
        }
    }

    @Test
    void niger() throws Exception {
        String scenario = scenario("niger", """
                time: {start: 1984, years: 16}
                districts: {file: HERE/niger_admin2.shp, name: admin2Pcod, label: admin2Name}
                land: {model: rangeland, grid: {file: HERE/niger_admin2.shp, cell_m: 20000}}
                climate: {rain: {kind: record, file: HERE/rainfallMean_ts_niger_adm2.csv, by: admin2Pcod}}
                """);
        String dakoro =
                ScenarioReader.read(InputFile.file(Path.of(scenario)), List.of()).location().districts().stream()
                        .filter(district -> district.label().equals("Dakoro"))
                        .findFirst()
                        .orElseThrow()
                        .name();
        List<Map<String, String>> rows =
                rows(new CliFixture(folder)
                                .run(scenario, "--no-report")
                                .folder()
                                .resolve("regions.csv"))
                        .stream()
                        .filter(row -> row.get("region").equals(dakoro))
                        .toList();
        // These sums are from pandas.
        assertThat(number(rows.get(1), "rain_mm")).isCloseTo(144.466390, within(1e-6));
        assertThat(number(rows.get(16), "rain_mm")).isCloseTo(471.595008, within(1e-6));
        assertAreasAgreeWithGdal(scenario, "niger_admin2");
    }

    @Test
    void somalia() throws Exception {
        String scenario = scenario("somalia", """
                time: {ticks_per_year: 12, start: 2016, years: 1}
                districts: {file: HERE/districts.geojson, name: admin2Pcod, label: admin2Name}
                land: {model: rangeland, grid: {file: HERE/districts.geojson, cell_m: 20000}}
                climate: {rain: {kind: record, file: HERE/climate_monthly.csv, column: rain_mm, by: pcode}}
                people: {count: {table: HERE/districts.csv, by: pcode, column: pop_2014}, agents: 100000}
                output: {every_months: 1}
                """);
        CliFixture.Result run = new CliFixture(folder).run(scenario, "--no-report");
        assertThat(run.column("people")[0]).isEqualTo(12_327_531);
        Path files = CliFixture.publicSamples("places").resolve("somalia");
        Map<String, Double> people = rows(files.resolve("districts.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("pcode"), row -> number(row, "pop_2014")));
        Map<String, String> rain = rows(files.resolve("climate_monthly.csv")).stream()
                .collect(Collectors.toMap(
                        row -> row.get("pcode") + row.get("year") + row.get("month"), row -> row.get("rain_mm")));
        List<Map<String, String>> rows = rows(run.folder().resolve("regions.csv"));
        assertThat(rows).hasSize(74 * 13);
        for (Map<String, String> row : rows) {
            if (row.get("year").isEmpty()) {
                assertThat(number(row, "people")).isCloseTo(people.get(row.get("region")), within(12_327_531 / 1e5));
            } else {
                double expected = Double.parseDouble(rain.get(row.get("region") + row.get("year") + row.get("month")));
                assertThat(number(row, "rain_mm") / 12).isCloseTo(expected, within(1e-6));
            }
        }
        assertAreasAgreeWithGdal(scenario, "districts");
    }
}
