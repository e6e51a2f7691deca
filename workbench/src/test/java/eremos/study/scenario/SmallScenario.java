package eremos.study.scenario;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.agents.simulation.RunSetup;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Reads variants of one small scenario: three by two cells of 1 km under 500 mm, from 1950 to 1953. */
abstract class SmallScenario {
    private static final String TEXT = """
            time: {start: 1950, years: 4}
            land:
              model: lucdm
              grid: {columns: 3, rows: 2, cell_m: 1000}
            climate:
              rain: {kind: constant, mean_mm: 500}
            """;

    @TempDir
    Path folder;

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An ESRI ASCII grid in metres. Semicolons separate its rows, and -9999 is NODATA. */
    void raster(String name, double west, double cellM, String values) {
        String[] rows = values.split("; ");
        write(
                name,
                "ncols " + rows[0].split(" ").length + "\nnrows " + rows.length + "\nxllcorner " + west
                        + "\nyllcorner 1400000\ncellsize " + cellM + "\nNODATA_value -9999\n"
                        + String.join("\n", rows));
    }

    /** Each argument holds changes as for {@code --set}, which semicolons separate. An @ stands for the folder. */
    Scenario read(String... changes) {
        List<String> each = Stream.of(changes)
                .flatMap(some -> Stream.of(some.replace("@", folder + "/").split("; ")))
                .toList();
        return ScenarioReader.read(InputFile.file(write("small.yaml", TEXT)), ScenarioChange.parseAll(each));
    }

    RunSetup setup(String... changes) {
        return read(changes).setup();
    }

    void assertRefused(String changes, String... words) {
        assertThatThrownBy(() -> read(changes))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    static double[] rain(RunSetup setup, int year) {
        return setup.conditionsAt(year)
                .climate()
                .rain()
                .year(setup.seed(), year)
                .totals();
    }

    /** The first cell's rain in each year of the run. */
    static double[] rainByYear(RunSetup setup) {
        return IntStream.rangeClosed(setup.clock().start(), setup.clock().lastYear())
                .mapToDouble(year -> rain(setup, year)[0])
                .toArray();
    }
}
