package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.TextDecoder;
import eremos.common.input.YamlParser;
import eremos.formats.raster.GeoTiffWriter;
import eremos.formats.raster.Raster;
import eremos.formats.raster.RasterReader;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Whatever is done to a scenario or a raster, it is read, or refused by name. Nothing else may be thrown. */
@Tag("slow")
class MangledInputTest {
    private static final String[] PIECES = {
        "",
        "-1",
        "0",
        "1e999",
        "1e9",
        "0.5",
        "NaN",
        "null",
        "[]",
        "{}",
        "[",
        "}",
        ":",
        ",",
        "\n",
        "\t",
        "'",
        "*a",
        "&a",
        "x",
        "\0",
        "2147483648",
        "a.tif",
        ".."
    };

    private static final String GRID =
            "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 1400000\ncellsize 1000\nNODATA_value -9999\n9 1 1\n1 1 -9999\n";

    private Path folder;

    @BeforeProperty
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("eremos");
    }

    @AfterProperty
    void removeFolder() throws IOException {
        Files.deleteIfExists(folder.resolve("file"));
        Files.delete(folder);
    }

    /** Replaces a few of the words and signs. */
    private static String mangled(String text, Random random) {
        String[] words = text.split("(?<=[\\s,\\[\\]{}:])|(?=[\\s,\\[\\]{}:])");
        for (int i = random.nextInt(3); i >= 0; i--) {
            words[random.nextInt(words.length)] =
                    random.nextBoolean() ? PIECES[random.nextInt(PIECES.length)] : words[random.nextInt(words.length)];
        }
        return String.join("", words);
    }

    private static void assertReadOrRefused(Runnable reading) {
        try {
            reading.run();
        } catch (InputException e) {
            assertThat(e.getMessage()).doesNotContain("Exception").contains(": ");
        }
    }

    @Property(tries = 1500, seed = "1")
    void scenarios(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> names = List.of("kordofan", "lucdm-drought", "tiger-bush", "qinghai-rcp85", "storage-sand");
        InputFile file = BuiltIns.SCENARIOS.source(names.get(random.nextInt(names.size())));
        String text = mangled(
                TextDecoder.read(file, 1)
                        .replaceAll("#.*|about: >(\n  .*)*", "")
                        .replaceAll("(?<=\\S) +", " "),
                random);
        assertReadOrRefused(() -> ScenarioReader.read(file, YamlParser.parse(text, Location.line(file, 1)), List.of()));
    }

    @Property(tries = 1000, seed = "2")
    void asciiGrids(@ForAll long seed) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), mangled(GRID, new Random(seed)));
        assertReadOrRefused(() -> assertWhole(RasterReader.read(InputFile.file(file))));
    }

    @Property(tries = 1000, seed = "3")
    void geoTiffs(@ForAll long seed) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), GRID);
        Raster grid = RasterReader.read(InputFile.file(file));
        Files.write(file, GeoTiffWriter.bytes(grid.columns(), grid.rows(), grid.values(), grid.place()));
        Random random = new Random(seed);
        byte[] bytes = Files.readAllBytes(file);
        for (int i = random.nextInt(3); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        Files.write(file, Arrays.copyOf(bytes, random.nextInt(5) == 0 ? random.nextInt(bytes.length) : bytes.length));
        assertReadOrRefused(() -> assertWhole(RasterReader.read(InputFile.file(file))));
    }

    private static void assertWhole(Raster raster) {
        assertThat(raster.values())
                .hasSize(raster.columns() * raster.rows())
                .doesNotContain(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
}
