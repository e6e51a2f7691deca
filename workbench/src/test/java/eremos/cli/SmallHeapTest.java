package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.input.InputFile;
import eremos.formats.raster.RasterReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files past the limits in the manual are refused before they can fill even a small memory. */
@Tag("slow")
class SmallHeapTest {
    private static final String NEXT = "=====";

    @TempDir
    Path folder;

    private final List<String> commands = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();

    /** Runs each pair of a command and a file, so that one small JVM serves for all. */
    static final class Child {
        private Child() {}

        public static void main(String[] pairs) {
            PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
            for (int i = 0; i < pairs.length; i += 2) {
                out.println("exit " + Main.execute(out, out, pairs[i], pairs[i + 1]) + NEXT);
            }
        }
    }

    private void expect(String refusal, String command, String name, byte[] content) throws IOException {
        commands.addAll(
                List.of(command, Files.write(folder.resolve(name), content).toString()));
        refusals.add(refusal);
    }

    private void expect(String refusal, String name, String text) throws IOException {
        expect(refusal, "check", name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Each of 30 lines uses the one before it twice. */
    private static String doubling(String line) {
        return IntStream.rangeClosed(1, 30)
                .mapToObj(i -> line.formatted(i, i - 1))
                .collect(Collectors.joining());
    }

    /** A header of 60,000 by 60,000 doubles, with none of them after it. */
    private static byte[] hugeTiff() {
        int[][] tags = {{256, 60_000}, {257, 60_000}, {258, 64}, {273, 8}, {277, 1}, {279, 8}, {339, 3}};
        ByteBuffer tiff =
                ByteBuffer.allocate(128).put(new byte[] {'M', 'M', 0, '*'}).putInt(8);
        tiff.putShort((short) tags.length);
        for (int[] tag : tags) {
            tiff.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1] << 16);
        }
        return tiff.array();
    }

    /** No records and no dimensions, and then one attribute that claims 16,000,000 doubles. */
    private static byte[] hugeNetcdf() {
        ByteBuffer header = ByteBuffer.allocate(64).put(new byte[] {'C', 'D', 'F', 1});
        IntStream.of(0, 0, 0, 12, 1, 1, 'a' << 24, 6, 16_000_000).forEach(header::putInt);
        return header.array();
    }

    private static byte[] packedMegabytes(int count) throws IOException {
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(member)) {
            gzip.write("1984,10\n".repeat(1 << 17).getBytes(StandardCharsets.UTF_8));
        }
        return member.toString(StandardCharsets.ISO_8859_1).repeat(count).getBytes(StandardCharsets.ISO_8859_1);
    }

    @Test
    void eachIsRefusedByNameWithItsLimit() throws Exception {
        expect("aliases", "aliases.yaml", "a0: &a0 [1, 1]\n" + doubling("a%1$d: &a%1$d [*a%2$d, *a%2$d]\n"));
        expect("32 deep", "deep.yaml", "land: " + "[".repeat(1_000_000));
        expect("32 deep", "deep.json", "{\"land\": ".repeat(100_000));
        expect("over 3 MB", "long.yaml", "# a comment\n".repeat(300_000));
        expect(
                "1,000,000,000,000 points",
                "grid.yaml",
                CliFixture.SMALL.replace("3, rows: 2", "1000000, rows: 1000000"));
        expect("from 1 to 1000000", "wide.yaml", CliFixture.SMALL.replace("columns: 3", "columns: 1e12"));
        String model = "name: m\nbiomass: {field: B, t_km2: 1}\nfields: {B: {initial: 1, rate: t0}}\nterms:\n";
        expect("2000 parts", "terms.yaml", model + "  t0: B\n" + doubling("  t%1$d: t%2$d * t%2$d\n"));
        expect("64 deep", "brackets.yaml", model + "  t0: " + "(".repeat(3000) + "\n");
        expect("4,000,000,000,000,000,000 cells", "huge.asc", "ncols 2e9\nnrows 2e9\ncellsize 1\n1\n");
        expect("3,600,000,000 cells", "check", "huge.tif", hugeTiff());
        expect("ends too soon", "rain", "huge.nc", hugeNetcdf());
        expect("unpacks to over", "rain", "huge.csv.gz", packedMegabytes(300));

        assertRefusals();
    }

    /** Every pixel holds 4.5, so the mean is 4.5, and the sum is 4.5 for each of the 1,500 by 1,500 pixels. */
    @Test
    void rastersThatAreTooLargeAreCuredByTheirCommands() throws Exception {
        String header = "ncols 1000\nnrows 1000\nxllcorner 500000\nyllcorner 1500000\ncellsize 100\n";
        expect("too much", "old.asc", header + "4.500000\n".repeat(1_000_000));
        expect("2,250,000 cells", "check", "old.tif", new byte[0]);
        inFolder("gdal_translate -q -outsize 1500 1500 -co COMPRESS=LZW old.asc old.tif");
        String[] replies = assertRefusals();
        String convert = replies[0].replaceFirst("(?s).*with: (gdal.*? new\\.tif).*", "$1");
        String coarsen = replies[1].replaceFirst("(?s).*with: (gdal.*? new\\.tif).*", "$1");
        inFolder(convert.replace("new.tif", "converted.tif"));
        inFolder(coarsen.replace("new.tif", "mean.tif"));
        inFolder(coarsen.replace("new.tif", "sum.tif").replace("average", "sum"));
        assertThat(replies[1]).contains("gdal_translate -projwin");
        inFolder("gdal_translate -q -projwin 500000 1520000 520000 1500000 old.tif part.tif");
        commands.clear();
        for (String name : List.of("converted.tif", "mean.tif", "sum.tif", "part.tif")) {
            commands.addAll(List.of("check", folder.resolve(name).toString()));
        }
        replies = replies();
        assertThat(List.of(replies).subList(0, 2))
                .allMatch(reply -> reply.contains("4.5 to 4.5") && reply.endsWith("exit 0"));
        assertThat(replies[2]).endsWith("exit 0");
        assertThat(replies[3])
                .contains("300 columns and 300 rows", "4.5 to 4.5")
                .endsWith("exit 0");
        double[] sums =
                RasterReader.read(InputFile.file(folder.resolve("sum.tif"))).values();
        assertThat(Arrays.stream(sums).sum()).isCloseTo(4.5 * 1500 * 1500, within(1e-2));
    }

    private void inFolder(String command) throws Exception {
        CliFixture.program(Arrays.stream(command.split(" "))
                .map(word ->
                        word.matches(".*\\.(asc|tif)") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new));
    }

    private String[] replies() throws Exception {
        List<String> child = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
        child.addAll(commands);
        return CliFixture.program(child.toArray(String[]::new)).split(NEXT, -1);
    }

    private String[] assertRefusals() throws Exception {
        String[] replies = replies();
        assertThat(replies).hasSize(refusals.size() + 1);
        for (int i = 0; i < refusals.size(); i++) {
            assertThat(replies[i])
                    .contains("error: " + commands.get(2 * i + 1), refusals.get(i))
                    .doesNotContain("Exception")
                    .endsWith("exit 2");
        }
        return replies;
    }
}
