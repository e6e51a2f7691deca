package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** One north-to-south column of the main scenario, through all its years. */
@Tag("slow")
class KordofanTest {
    @TempDir
    Path folder;

    private JsonNode outcomes(CliFixture cli, String change) {
        return cli.run("kordofan", "land.grid.columns=1", "people.agents=1500", change)
                .json()
                .get("outcomes");
    }

    @Test
    void theDroughtOfThe1980sDegradesTheNorthAndShuttingPeopleInMakesItWorse() {
        CliFixture cli = new CliFixture(folder);
        JsonNode alone = outcomes(cli, "people.kind=none");
        JsonNode leaving = outcomes(cli, "people.destination=outside");
        JsonNode shutIn = outcomes(cli, "events.closure={from: 1960, set: {people.border_openness: 0}}");
        assertThat(leaving.at("/regions/north/collapse_year").asDouble()).isBetween(1980.0, 1990.0);
        assertThat(leaving.at("/regions/south/degraded_cell_years").asDouble()).isZero();
        assertThat(leaving.get("degraded_cell_years").asDouble())
                .isStrictlyBetween(
                        alone.get("degraded_cell_years").asDouble(),
                        shutIn.get("degraded_cell_years").asDouble());
    }
}
