package eremos.classroom.playback;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small scenarios, and the command line to hold the window's numbers against. */
public final class PlaybackFixture {
    /** Households on patches, under random rain, with a seed bank: every source of chance is on. */
    public static final String VILLAGES = """
            title: Villages
            seed: 7
            time: {start: 1950, years: 12, spin_up_years: 2}
            land:
              model: crust
              grid: {columns: 3, rows: 2, cell_m: 10000}
              patch: {points: 12, size_m: 0.72}
              initial: patchy
              seed_bank_t_km2: 0.1
            climate:
              rain: {kind: uniform, min_mm: 150, max_mm: 400}
            people: {density_km2: 20, agents: 200}
            regions:
              north: {rows: [0, 0]}
            events:
              - {name: settlers, from: 1952, to: 1953, settlers_km2: 2}
            """;

    private PlaybackFixture() {}

    public static Path write(Path folder, String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** What a command printed, and how it ended. */
    public record Result(int code, String out, String err) {}

    public static Result eremos(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Result(code, out.toString(), err.toString());
    }

    /** The series.csv that {@code eremos run} writes for a scenario. */
    public static String series(Path scenario) throws IOException {
        Path out = Files.createTempDirectory(scenario.resolveSibling(""), "run");
        Result said = eremos("run", scenario.toString(), "--out", out.toString(), "--threads", "1");
        assertThat(said.code()).as(said.err()).isZero();
        return Files.readString(out.resolve("series.csv"));
    }

    public static String csv(FutureProgress run, Path folder) throws IOException {
        Path file = Files.createTempFile(folder, "window", ".csv");
        run.rows().write(file);
        return Files.readString(file);
    }
}
