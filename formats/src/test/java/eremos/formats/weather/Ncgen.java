package eremos.formats.weather;

import static eremos.formats.weather.SampleGauge.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;

/** Writes files for tests with the NetCDF library's own ncgen. */
final class Ncgen {
    private Ncgen() {}

    static String write(Path folder, String kind, String cdl) throws Exception {
        String file = folder.resolve("rain.nc").toString();
        Path text = Files.writeString(folder.resolve("rain.cdl"), "netcdf rain {\n" + cdl + "}\n");
        Process process;
        try {
            process = new ProcessBuilder("ncgen", "-k", kind, "-o", file, text.toString())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort("ncgen is not installed");
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return file;
    }

    static String list(int count, IntFunction<Object> item) {
        return join(count, i -> (i == 0 ? "" : ", ") + item.apply(i));
    }
}
