package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Tag("slow")
class IndicatorsCommandTest {
    /** Stripes that run north to south, four cells apart, on cells whose size is left to fill in. */
    private static final String STRIPES = "ncols 16\nnrows 4\nxllcorner 30\nyllcorner 60\ncellsize %s\n"
            + ("600 600 10 10 ".repeat(4) + "\n").repeat(4);

    @TempDir
    private Path folder;

    private CliFixture cli;

    @BeforeEach
    void sitDown() {
        cli = new CliFixture(folder);
    }

    private JsonNode measure(Object map, String... options) {
        CliFixture.Result reply = cli.type(
                Stream.concat(Stream.of("indicators", map.toString(), "--json", "--shuffles=0"), Stream.of(options))
                        .toArray(String[]::new));
        assertThat(reply.exit()).as(reply.err()).isZero();
        return JsonMapper.shared().readTree(reply.out());
    }

    private static void assertIsTheSmallMap(JsonNode found) {
        assertThat(found.get("cover").asDouble()).isCloseTo(5 / 12.0, within(1e-12));
        assertThat(found.get("patches").asInt()).isEqualTo(3);
        assertThat(found.get("largest_patch").asInt()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,1,0,0\n1,0,0,1\n0,0,1,0\n",
                "#N/A,1,1,0,0\n#N/A,1,0,0,1\n#N/A,0,0,1,0\n",
                "\"0,9\",1,0,0\n1,0,0,1\n0,0,1,\"0,125\"\n",
                "\"9,0E-1\",1,0,0\n\"9,0E-1\",0,0,1\n\"1,0E-2\",0,1,0\n",
                "\uFEFF1;1;0;0\r\n1;0;0;1\r\n;;;\r\n0;0;1;0",
                "0,9;0,9;0,1;0,1\n0,9;0,1;0,1;0,9\n0,1;0,1;0,9;0,1\n",
                "# plot 7\n 1.0e+00  1 0 0\n1 0 0 1\n0 0 1 0\n\n",
                "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",TRUE,TRUE,FALSE,FALSE\n\"2\",TRUE,FALSE,FALSE,TRUE\n\"3\",FALSE,FALSE,TRUE,FALSE\n",
                "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" 1 1 0 0\n\"2\" 1 0 0 1\n\"3\" 0 0 1 0\n",
                ",0,1,2,3\n0,1,1,0,0\n1,1,0,0,1\n2,0,0,1,0\n",
                "1\t1\t0\t0\tNA\n1\t0\t0\t1\tNA\n0\t0\t1\t0\tNA\n",
                "ncols 4\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 10\n1 1 0 0\n1 0 0 1\n0 0 1 0\n"
            })
    void aTableIsReadHoweverItWasSaved(String text) throws IOException {
        assertIsTheSmallMap(measure(cli.write("map.txt", text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "bmp", "tiff"})
    void aPicturesDarkPartsArePlants(String format) throws IOException {
        BufferedImage image = new BufferedImage(4, 3, BufferedImage.TYPE_INT_RGB);
        for (int pixel = 0; pixel < 12; pixel++) {
            image.setRGB(pixel % 4, pixel / 4, "110010010010".charAt(pixel) == '1' ? 0x204010 : 0xD0A070);
        }
        Path file = folder.resolve("photo");
        ImageIO.write(image, format, file.toFile());
        assertIsTheSmallMap(measure(file));
        assertThat(measure(file, "--plants", "light").get("cover").asDouble()).isCloseTo(7 / 12.0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,0,1/1,0/0,0,1 | line 2 | this row has 2 values
            1,0,1/1,o,1/0,0,1 | line 2 | 'o' in column 2
            1,0,1/1,-9999,1 | code for no data | Write NA
            #NUM!,0,1/1,0,1 | line 1 | '#NUM!' in column 1
            950;1,200;0/0;0;1,750 | line 1 | thousands or decimals
            0,"1,200.5"/0,"2,300.0" | line 1 | mark for thousands
            0,"1,200,000"/0,"2,300,000" | line 1 | mark for thousands
            1.200,5;2.300,0/0,5;0,7/0,1;0,2 | line 1 | mark for thousands
            x,y,plants/0,0,1/0,1,0/1,0,0/1,1,1 | line 1 | list of points
            1;0;1/1,0,1/0,0,1/1,1,0 | line 1 | seems to be a row of the map
            l,O,1/1,0,1/0,0,1 | line 1 | seems to be a row of the map
            1,0,1/0,0,1/1 0 1 | line 3 | seems to be a row of the map
            1,0,1/0,0,1/#REF!,#REF!,#REF! | line 3 | write NA
            some words | no table of numbers | 1 for plants
            """)
    void aFaultyTableIsRefused(String rows, String place, String cure) throws IOException {
        CliFixture.Result reply = cli.type("indicators", cli.write("map.csv", rows.replace('/', '\n')));
        assertThat(reply.err()).contains("map.csv", place, cure);
        assertThat(reply.exit()).isEqualTo(2);
    }

    /** At 60° north, a thousandth of a degree of longitude is 55.8 m. */
    @ParameterizedTest
    @CsvSource({"25, 100", "0.001, 223.2"})
    void aRasterAndARunOnItGiveTheWavelengthInMetres(String cell, double metres) throws IOException {
        String raster = cli.write("stripes.asc", STRIPES.formatted(cell));
        CliFixture.Result run =
                cli.runSmall("land.grid=" + raster, "land.initial={B: " + raster + "}", "output.indicators=true");
        for (JsonNode found : List.of(measure(raster), measure(run.folder(), "--time", "1950"))) {
            assertThat(found.get("wavelength").asDouble()).isCloseTo(metres, withinPercentage(0.1));
            assertThat(found.get("mean").asDouble()).isEqualTo(305);
            assertThat(found.get("pattern").asString()).isEqualTo("stripes");
        }
        List<String> log = Files.readAllLines(run.folder().resolve("indicators.csv"));
        assertThat(log).hasSize(6);
        assertThat(log.get(1)).startsWith("1950,,,0.5,305,").contains("stripes");
    }

    /** The Serengeti moments are published; the rest were computed apart from this code. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            AU-P1.csv, 1, cover=0.4255 moran=0.6785 patches=5837 largest_patch=12264
            matrixi.txt, 5, mean=0.95 skewness=-3.96 variance=0.034 moran=0.7358
            sub100_11.550_27.943_BWNDVI.png, 1, cover=0.2404
            """)
    void publicMapsGiveTheirCheckValues(String name, String block, String values) {
        Path file = CliFixture.publicSamples("patterns").resolve(name);
        JsonNode found = measure(file, "--block", block);
        for (String pair : values.split(" ")) {
            BigDecimal expected = new BigDecimal(pair.split("=")[1]);
            assertThat(found.get(pair.split("=")[0]).asDouble())
                    .isCloseTo(expected.doubleValue(), within(expected.ulp().doubleValue() / 2));
        }
    }
}
