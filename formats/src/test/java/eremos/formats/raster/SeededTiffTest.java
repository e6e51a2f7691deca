package eremos.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.input.InputFile;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** GDAL writes GeoTIFFs of random types, layouts, masks, side files and systems, and says what each one holds. */
@Tag("slow")
class SeededTiffTest {
    private static final String SEED = System.getProperty("eremos.tiff.seed", "1");
    private static final int COUNT = Integer.getInteger("eremos.tiff.count", 200);

    @Test
    void valuesAndPlacesAreThoseThatGdalReads(@TempDir Path folder) throws Exception {
        String script =
                Path.of(getClass().getResource("write_rasters.py").toURI()).toString();
        List<String> lines = new GdalTools(folder)
                .run("/usr/bin/python3", script, SEED, Integer.toString(COUNT))
                .lines()
                .toList();
        assertThat(lines).hasSize(COUNT);
        for (String line : lines) {
            String[] fields = line.split("\\|", -1);
            RasterChoices band = new RasterChoices(Integer.parseInt(fields[1]), Double.NaN);
            Raster raster = RasterReader.read(InputFile.file(folder.resolve(fields[0])), band);
            DoubleBuffer stored = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(fields[0] + ".values")))
                    .asDoubleBuffer();
            double[] values = new double[stored.remaining()];
            stored.get(values);
            assertThat(raster.columns()).as(line).isEqualTo(Integer.parseInt(fields[2]));
            assertThat(raster.values()).as(line).isEqualTo(values);
            Georeference at = raster.place();
            double[] place = Stream.of(fields[3].split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(new double[] {at.west(), at.north(), at.dx(), at.dy()})
                    .as(line)
                    .containsExactly(place, within(1e-7 * place[2]));
            assertThat(at.crs().epsg()).as(line).isEqualTo(Integer.parseInt(fields[4]));
        }
    }
}
