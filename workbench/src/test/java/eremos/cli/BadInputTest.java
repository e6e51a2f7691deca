package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.agents.simulation.RunConditions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    @TempDir
    Path folder;

    private static void assertRefused(CliFixture.Result reply, String... words) {
        assertThat(reply.err()).contains(words).doesNotContain("Exception");
        assertThat(reply.exit()).isEqualTo(2);
        assertThat(reply.folder()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    people.mobilty=0 | --set people.mobilty=0 | Did you mean 'mobility'?
                    border_openness=0 | --set border_openness=0 | Write people.border_openness
                    people.mobilty=null | unknown key | Did you mean 'mobility'?
                    land.parameters.f_c=0.2 | land.parameters | Did you mean 'f_C'?
                    land.parameters.D_H=-1 | land.parameters.D_H | 0 or more
                    land.grid.columns=-4 | land.grid.columns | must be from 1 to
                    land.grid.rows=2.5 | land.grid.rows | whole number
                    land.grid.cell_m=0 | land.grid.cell_m | must be from
                    land.model=crusts | land.model | Did you mean 'crust'?
                    land.initial=patchey | land.initial | Did you mean 'patchy'?
                    climate.rain.file=nowhere.csv | nowhere.csv | does not exist
                    time.years=124 | 1901 to 2023 | time.years
                    time.years=null time.start=1900 | 1901 to 2023 | time.start
                    solver.method=euler solver.step_years=0.01 | field H | steps under 0.000179
                    solver.method=euler | solver | step_years
                    land.grid.columns=900000 land.grid.rows=900000 | of memory | fewer
                    land.patch.points=20000 | land.patch | of memory
                    people.destination.weight=x_ther/km | people.destination.weight, at position 1 | Did you mean 'x_there'?
            people.destination=x_there/km | people.destination is a formula | {weight: "x_there/km"}
            people.agents=2000000000 | people.agents | of memory
                    people.border_openness=1.5 | people.border_openness | from 0 to 1
                    people.curves.death=[[5,0.1],[1,0.2]] | people.curves.death[1] | Sort the points
                    regions.north.rows=[0,16] | regions.north.rows[1] | from 0 to 15
                    events.setlers.to=1950 | setlers | Did you mean 'settlers'?
                    events.settlers.to=1940 | events[0].to | from 1947
                    events.settlers.from=1947.3 | events[0].from | 1947 or 1947.5
                    events.settlers.region=nort | events[0].region | Did you mean 'north'?
                    events.settlers.clear=0.5 | events[0] | exactly one of
                    events.settlers.settlers_km2=null events.settlers.set.land.grid.rows=3 | land.grid.rows | cannot be changed
                    events.settlers.settlers_km2=null events.settlers.set.people.mobility=3 | people.mobility | from 0 to 1
                    output.every_years=0.3 | output.every_years | half a year
                    format=2 | format | newer Eremos
                    seed | --set seed | KEY=VALUE
                    --threads=0 | --threads | from 1
                    --sed=3 | Unknown option | --seed
                    """)
    void isRefusedBeforeTheRunWithThePlaceAndTheCure(String options, String place, String cure) {
        assertRefused(new CliFixture(folder).attempt("kordofan", options.split(" ")), place, cure);
    }

    @Test
    void aFormulaThatACommaCutsShortIsToBeQuoted() {
        assertRefused(
                new CliFixture(folder).attempt("kordofan", "people.destination={weight: min(x_there, 100) / km}"),
                "people.destination",
                "in quotes");
    }

    @Test
    void letterCaseAndNoBreakSpacesChangeNothing() throws IOException {
        CliFixture cli = new CliFixture(folder);
        String pasted = cli.write(
                "pasted.yaml", CliFixture.SMALL.toUpperCase(Locale.ROOT).replace(' ', (char) 0xA0));
        assertThat(cli.run(pasted).column("biomass_t_km2"))
                .containsExactly(cli.runSmall().column("biomass_t_km2"));
    }

    @Test
    void anEventThatSetsAKeyToNullIsWarnedOf() throws IOException {
        assertThat(new CliFixture(folder)
                        .runSmall("events.x={set: {land.erosion: null}}")
                        .err())
                .contains("land.erosion is null");
    }

    @Test
    void aKeyInAFileIsNamedWithItsLine() throws IOException {
        CliFixture cli = new CliFixture(folder);
        assertRefused(
                cli.attempt(cli.write("a.yaml", CliFixture.SMALL.replace("cell_m", "cell"))),
                "a.yaml, line 4",
                "'cell_m'");
        assertRefused(
                cli.attempt(cli.write("b.yaml", CliFixture.SMALL.replace(", years: 4", ""))),
                "b.yaml, line 1",
                "'years'");
        assertRefused(cli.attempt(cli.write("c.yaml", "")), "c.yaml", "eremos init");
        assertRefused(cli.attempt("kordofon"), "Did you mean 'kordofan'?");
    }

    @Test
    void theKeysThatAnEventSetsMayBeInAnyLetterCaseToo() throws IOException {
        RunConditions set = new CliFixture(folder)
                .readSmall(
                        "events=[{from: 1951, set: {Land.Erosion: true, LAND.Parameters.K: 500, Climate.Rain.Factor: 0.5}}]")
                .setup()
                .conditionsAt(1951);
        assertThat(set.erosion()).isTrue();
        assertThat(set.parameters().get("K")).containsOnly(500);
        assertThat(set.climate().rain().year(1, 1951).totals()).containsOnly(250);
    }

    @ParameterizedTest
    @ValueSource(strings = {"init kordofan", "run lucdm-drought", "analyse states crust --rain 100"})
    void aFileIsNoPlaceForResults(String command) throws IOException {
        CliFixture cli = new CliFixture(folder);
        String file = cli.write("notes.txt", "mine");
        CliFixture.Result reply = cli.type(Stream.concat(Stream.of(command.split(" ")), Stream.of("--out", file))
                .toArray(String[]::new));
        assertThat(reply.err()).contains(file, "Choose another with --out");
        assertThat(reply.exit()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run        | crust             | a model, not a scenario       | land: {model:
            run        | feedback          | an experiment, not a scenario | eremos experiment
            run        | crust-restoration | a planting, not a scenario    | eremos plant
            plant      | kordofan          | a scenario, not a planting    | eremos run
            describe   | kordofan          | a scenario, not a model       | under land.model
            """)
    void aFileOfAnotherKindIsSentToItsOwnCommand(String command, String name, String kinds, String cure) {
        CliFixture cli = new CliFixture(folder);
        cli.type("init", name, "--out", folder.toString());
        for (String file : List.of(name, folder.resolve(name + ".yaml").toString())) {
            CliFixture.Result reply = cli.type(command, file);
            assertThat(reply.err()).contains(file + ": this is " + kinds, cure);
            assertThat(reply.exit()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "check crust --set f_C=-3, no effect on a model",
        "check tiger-bush --set land.parameters.V=0, Give a speed under land.parameters: V",
        "check kordofan --set people.range_km=9, cells are 10 km apart",
        "check kordofan --set people.kind=lumped --set people.destination.weight=km, lumped people never move",
        "analyse branches klausmeier --vary rain=0:600 --rain 100 --json, --rain 100 has no effect"
    })
    void anOptionThatChangesNothingIsWarnedOf(String command, String warning) {
        assertThat(new CliFixture(folder).type(command.split(" ")).err()).contains(warning);
    }

    /** The water of tiger-bush runs 365 m a year over cells of 0.5 m, or 730 of them. */
    @Test
    void aFixedStepThatOutrunsTheGridIsWarnedOf() {
        CliFixture cli = new CliFixture(folder);
        assertThat(cli.type("check", "tiger-bush", "--set", "solver.step_years=0.1")
                        .err())
                .contains("carries W up to 73 points downhill", "below 0.0014");
        assertThat(cli.type("check", "tiger-bush", "--set", "solver.step_years=0.001")
                        .err())
                .doesNotContain("downhill");
    }
}
