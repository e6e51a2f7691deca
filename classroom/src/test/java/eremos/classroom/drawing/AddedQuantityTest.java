package eremos.classroom.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.simulation.Simulation;
import eremos.classroom.playback.MapLayer;
import eremos.classroom.playback.PlaybackFixture;
import eremos.common.grid.CellValues;
import eremos.common.input.InputFile;
import eremos.formats.raster.MapsFileReader;
import eremos.study.output.SeriesRecorder;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A quantity that is declared once reaches every output. The catalogue is fixed when Java starts, so the checks run in a
 * process of their own, in which {@link Carbon} is a service.
 */
@Tag("slow")
public class AddedQuantityTest {
    /** The one declaration. */
    public static class Carbon implements Catalogue.Source {
        @Override
        public List<Quantity> quantities() {
            return List.of(Quantity.ofCells(
                    "carbon_t_km2",
                    "carbon in plants",
                    "t/km2",
                    Quantity.Subject.PLANTS,
                    "Half of the biomass",
                    (sample, cell) -> sample.land().biomass(cell) / 2));
        }
    }

    @Test
    void itAppearsInEveryOutputAndStoredFilesStillResume(@TempDir Path folder) throws Exception {
        Path services = Files.createDirectories(folder.resolve("jar/META-INF/services"));
        Files.writeString(services.resolve(Catalogue.Source.class.getName()), Carbon.class.getName());
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-ea",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.awt.headless=true",
                        "-cp",
                        System.getProperty("java.class.path") + File.pathSeparator + folder.resolve("jar"),
                        AddedQuantityTest.class.getName(),
                        folder.toString(),
                        System.getProperty("eremos.top"))
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Path scenario = PlaybackFixture.write(folder, "villages.yaml", PlaybackFixture.VILLAGES);
        checkRun(scenario, folder.resolve("run"));
        checkExperiment(folder);
        checkWindow(scenario);
        Path stored = Path.of(arguments[1], "workbench/src/test/resources/format-1/villages");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.toList()) {
                Files.copy(
                        file,
                        folder.resolve("stored").resolve(stored.relativize(file).toString()));
            }
        }
        checkStored(folder.resolve("stored"));
    }

    private static void checkRun(Path scenario, Path out) throws IOException {
        eremos("run", scenario, "--geotiff", "--out", out);
        assertThat(heading(out.resolve("series.csv"))).endsWith("carbon_t_km2");
        assertHalf(out.resolve("series.csv"), "carbon_t_km2", "biomass_t_km2", 0);
        try (MapsFileReader maps = new MapsFileReader(out.resolve("maps.nc"))) {
            assertThat(maps.units("carbon_t_km2")).isEqualTo("t/km2");
            assertThat(maps.values("carbon_t_km2", 12, 6))
                    .containsExactly(CellValues.scaled(maps.values("biomass_t_km2", 12, 6), 0.5));
        }
        assertThat(out.resolve("geotiff/carbon_t_km2.tif")).isNotEmptyFile();
        assertThat(Files.readString(out.resolve("report.html"))).contains("Carbon in plants");
    }

    private static void checkExperiment(Path folder) throws IOException {
        String text = "{scenario: villages.yaml, replicates: 2, measures: [final_carbon_t_km2]}";
        Path out = folder.resolve("experiment");
        eremos("experiment", PlaybackFixture.write(folder, "experiment.yaml", text), "--out", out);
        assertThat(heading(out.resolve("runs.csv"))).endsWith("final_carbon_t_km2", "north.final_carbon_t_km2");
        assertHalf(out.resolve("runs.csv"), "north.final_carbon_t_km2", "north.final_biomass_t_km2", 0);
        assertThat(heading(out.resolve("summary.csv"))).endsWith("north.final_carbon_t_km2_high");
        assertHalf(out.resolve("summary.csv"), "final_carbon_t_km2", "final_biomass_t_km2", 0);
        assertThat(Files.readString(out.resolve("report.html"))).containsIgnoringCase("final carbon in plants");
    }

    private static void checkWindow(Path file) {
        Scenario scenario = ScenarioReader.read(InputFile.file(file), List.of());
        assertThat(MapLayer.of(scenario.setup())).extracting(MapLayer::title).endsWith("Carbon in plants");
        List<ChartKind> charts = ChartKind.possible(scenario.setup());
        ChartKind chart = charts.get(charts.size() - 1);
        assertThat(List.of(chart.key(), chart.title(), chart.unit()))
                .containsExactly("carbon_t_km2", "Carbon in plants", "t/km²");
        SeriesRecorder series = new SeriesRecorder(scenario, row -> {});
        try (Simulation simulation = new Simulation(scenario.setup(), 1)) {
            simulation.addObserver(series);
            simulation.run();
            assertThat(chart.values(series.table())[12])
                    .isCloseTo(simulation.land().meanBiomass() / 2, withinPercentage(1e-9));
        }
    }

    /** The first release stopped the run after 7 rows, and the experiment after 3 runs. Those have no carbon. */
    private static void checkStored(Path stored) throws IOException {
        eremos("resume", stored.resolve("stopped-run"));
        assertHalf(stored.resolve("stopped-run/series.csv"), "carbon_t_km2", "biomass_t_km2", 7);
        try (MapsFileReader maps = new MapsFileReader(stored.resolve("stopped-run/maps.nc"))) {
            // The file keeps the variables with which it was begun, and its last record is whole.
            assertThat(maps.has("carbon_t_km2")).isFalse();
            assertThat(maps.values("time", 24, 1)).containsExactly(1974);
        }
        eremos("resume", stored.resolve("stopped-experiment"));
        assertHalf(
                stored.resolve("stopped-experiment/runs.csv"),
                "south.final_carbon_t_km2",
                "south.final_biomass_t_km2",
                3);
    }

    /** One column is empty in the first rows, and half of another in the rest. */
    private static void assertHalf(Path table, String half, String whole, int emptyRows) throws IOException {
        List<String> names = heading(table);
        List<String> lines = Files.readAllLines(table);
        assertThat(lines).hasSizeGreaterThan(emptyRows + 1);
        for (int row = 1; row < lines.size(); row++) {
            String[] cells = lines.get(row).split(",", -1);
            double expected = Double.parseDouble(cells[names.indexOf(whole)]) / 2;
            if (row <= emptyRows) {
                assertThat(cells[names.indexOf(half)]).isEmpty();
            } else {
                assertThat(Double.parseDouble(cells[names.indexOf(half)])).isCloseTo(expected, withinPercentage(1e-9));
            }
        }
    }

    private static List<String> heading(Path table) throws IOException {
        return List.of(Files.readAllLines(table).get(0).split(","));
    }

    private static void eremos(Object... arguments) {
        PlaybackFixture.Result result = PlaybackFixture.eremos(
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        assertThat(result.code()).as(result.err()).isZero();
    }
}
