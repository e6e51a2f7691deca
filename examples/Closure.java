import eremos.api.ExperimentFile;
import eremos.api.ScenarioFile;
import eremos.api.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Follows one column of Kordofan with its border open and shut, and then runs a small experiment. */
public final class Closure {
    private Closure() {}

    public static void main(String[] arguments) throws IOException {
        ScenarioFile open = ScenarioFile.of("kordofan").with("land.grid.columns", 1).with("people.agents", 1500);
        ScenarioFile shut = open.with("events.closure", "{from: 1960, set: {people.border_openness: 0}}");
        for (ScenarioFile scenario : List.of(open, shut)) {
            try (World world = scenario.start()) {
                world.stepTo(1990);
                System.out.printf(
                        Locale.ROOT,
                        "%s: %.0f people, %.1f t/km2 in the north, %.0f degraded cell-years%n",
                        scenario.equals(open) ? "open" : "shut",
                        world.people(),
                        world.map("biomass_t_km2")[0][0],
                        world.degradedCellYears());
            }
        }

        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("out")), "risk");
        ExperimentFile.of("drought-risk")
                .with("vary", "{events.drought.rain_factor: [0.4], events.drought.years: [12]}")
                .with("replicates", 2)
                .runInto(folder)
                .forEach(run -> System.out.println(run.arm() + ": " + run.outcomes().get("collapsed")));
    }
}
