package eremos.formats.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.formats.netcdf.NetcdfWriter.Dimension;
import eremos.formats.netcdf.NetcdfWriter.Variable;
import eremos.formats.raster.MapsFileReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetcdfWriterTest {
    private static final Dimension TIME = new Dimension("time", 0);
    private static final Dimension X = new Dimension("x", 3);

    @TempDir
    Path folder;

    /** The expected bytes follow the grammar in the NetCDF users' guide. */
    @Test
    void aSmallFileHasTheBytesOfTheSpecification() throws IOException {
        Path file = folder.resolve("small.nc");
        Dimension one = new Dimension("x", 1);
        new NetcdfWriter(file, List.of(one), Map.of(), List.of(new Variable("v", List.of(one), Map.of(), new double[] {1
                })))
                .close();
        String expected = """
        43444602 00000000
        0000000a 00000001 00000001 78000000 00000001
        00000000 00000000
        0000000b 00000001 00000001 76000000 00000001 00000000 00000000 00000000 00000006 00000008
        00000000 00000054
        3ff00000 00000000
        """;
        assertThat(file).hasBinaryContent(HexFormat.of().parseHex(expected.replaceAll("\\s", "")));
    }

    private Path twoRecords() throws IOException {
        Path file = folder.resolve("maps.nc");
        List<Variable> variables = List.of(
                new Variable("time", List.of(TIME), Map.of(), new double[0]),
                new Variable("grass", List.of(TIME, X), Map.of("units", "t km-2", "_FillValue", -1.0), new double[0]),
                new Variable("x", List.of(X), Map.of(), new double[] {5, 15, 25}));
        try (NetcdfWriter writer = new NetcdfWriter(file, List.of(TIME, X), Map.of("title", "Año"), variables)) {
            writer.append(List.of(new double[] {1983}, new double[] {1, 2, 3}));
        }
        try (NetcdfWriter writer = new NetcdfWriter(file, 1)) {
            writer.append(List.of(new double[] {1984}, new double[] {0.1, -1, 1e300}));
        }
        return file;
    }

    @Test
    void recordsThatAreAppendedLaterAreReadBack() throws IOException {
        try (MapsFileReader maps = new MapsFileReader(twoRecords())) {
            assertThat(maps.records()).isEqualTo(2);
            assertThat(maps.namesOf(List.of(0, 3))).containsExactly("grass");
            assertThat(maps.units("grass")).isEqualTo("t km-2");
            assertThat(maps.values("x", 0, 3)).containsExactly(5, 15, 25);
            assertThat(maps.values("time", 1, 1)).containsExactly(1984);
            assertThat(maps.values("grass", 0, 3)).containsExactly(1, 2, 3);
            assertThat(maps.values("grass", 1, 3)).containsExactly(0.1, Double.NaN, 1e300);
            assertThatThrownBy(() -> maps.values("grass", 2, 3)).hasMessage("grass has too few values");
            assertThatThrownBy(() -> maps.shape("trees")).hasMessage("no variable trees");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 40, 120})
    void aFileThatIsCutShortIsRefused(int length) throws IOException {
        Path file = twoRecords();
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), length));
        assertThatThrownBy(() -> new MapsFileReader(file)).isInstanceOf(IOException.class);
    }
}
