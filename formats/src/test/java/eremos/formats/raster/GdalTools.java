package eremos.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Runs GDAL's programs in a folder. */
public record GdalTools(Path folder) {
    /** What a program prints. The test is skipped where the program, or Python's module for GDAL, is not installed. */
    public String run(String... command) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort(command[0] + " is not installed");
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (output.contains("ModuleNotFoundError")) {
            return abort("Python has no GDAL");
        }
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    public void type(String line) throws IOException, InterruptedException {
        run(line.split(" +"));
    }
}
