package eremos.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eremos.events.Event;
import eremos.input.InputException;
import eremos.input.Source;
import eremos.scenario.BuiltIns;
import eremos.solver.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The runs behind the window. What they should give comes from {@code eremos run}, on scenarios written out here. */
class StageTest {
    @TempDir
    Path folder;

    private final Stage stage = new Stage(2);

    @AfterEach
    void close() {
        stage.close();
    }

    private Script open(String text) throws IOException {
        return new Origin(Source.file(Bench.write(folder, "opened.yaml", text)), List.of()).script();
    }

    private String expected(String text) throws IOException {
        return Bench.series(Bench.write(folder, "written.yaml", text));
    }

    private View reach(Script script, int year) {
        return stage.reach(new Wish(Futures.of(script), year, null));
    }

    private static BitSet cells(int... indices) {
        BitSet cells = new BitSet();
        Arrays.stream(indices).forEach(cells::set);
        return cells;
    }

    @Test
    void watchingRewindingAndInspectingChangeNothing() throws IOException {
        Script script = open(Bench.VILLAGES);
        for (int year : new int[] {1955, 1951, 1958, 1950, 1957, 1962, 1953}) {
            stage.reach(new Wish(Futures.of(script), year, new Wish.Selection(0, year % 2 == 0, 3)));
        }
        assertThat(Bench.csv(reach(script, 1962).actual(), folder)).isEqualTo(expected(Bench.VILLAGES));
    }

    @Test
    void everyKindOfEditInAnyOrderGivesTheRunThatHadItFromTheStart() throws IOException {
        Script script = open(Bench.VILLAGES);
        Grid grid = script.origin().grid();
        for (Edit edit : List.of(
                Edit.set(1958, Dial.BORDER, 0),
                Edit.lasting(1954, 3, Event.Kind.RAIN_FACTOR, 0.5, cells(), grid),
                Edit.instant(1959, Event.Kind.SOW_T_KM2, 40, cells(0, 5), grid),
                Edit.instant(1950, Event.Kind.CLEAR, 0.5, cells(1), grid),
                Edit.lasting(1956, 2, Event.Kind.FENCE, 1, cells(3, 4), grid),
                Edit.instant(1961, Event.Kind.SETTLERS_KM2, 4, cells(2), grid),
                Edit.lasting(1955, 4, Event.Kind.AID_T_PER_PERSON, 0.25, cells(), grid),
                Edit.set(1953, "land.parameters.M_B", 1.1))) {
            reach(script, 1960);
            script = script.with(List.of(edit));
        }
        String written = Bench.VILLAGES + """
                  - {from: 1958, set: {people.border_openness: 0}}
                  - {from: 1954, to: 1956, rain_factor: 0.5}
                  - {at: 1959, sow_t_km2: 40, region: {cells: [[0, 0], [1, 2]]}}
                  - {at: 1950, clear: 0.5, region: {rows: [0, 0], columns: [1, 1]}}
                  - {from: 1956, years: 2, fence: true, region: {rows: [1, 1], columns: [0, 1]}}
                  - {at: 1961, settlers_km2: 4, region: {cells: [[0, 2]]}}
                  - {from: 1955, years: 4, aid_t_per_person: 0.25}
                  - {from: 1953, set: {land.parameters.M_B: 1.1}}
                """;
        assertThat(Bench.csv(reach(script, 1962).actual(), folder)).isEqualTo(expected(written));
    }

    @Test
    void aWhatIfSharesThePastAndTheWeatherAndLeavesWhatHappenedAlone() throws IOException {
        Script script = open(Bench.VILLAGES);
        reach(script, 1957);
        Futures futures = Futures.of(script).fork(1954).edit(script.setting(1954, Dial.BORDER, 0));
        View view = stage.reach(new Wish(futures, 1962, null));
        assertThat(Bench.csv(view.actual(), folder)).isEqualTo(expected(Bench.VILLAGES));
        assertThat(view.edited().rows().column("rain_mm"))
                .isEqualTo(view.actual().rows().column("rain_mm"));
        assertThat(view.edited().rows().at("people", 1954))
                .isEqualTo(view.actual().rows().at("people", 1954));
        assertThat(view.edited().rows().sum("emigrants", 1954, 1962)).isZero();
        assertThat(view.actual().rows().sum("emigrants", 1954, 1962)).isPositive();
        assertThat(Sentences.summary(view))
                .startsWith("In 1962 the what-if has")
                .endsWith("fewer have left the region.");
    }

    @Test
    void removingAnEarlierEventMovesTheForkBack() throws IOException {
        Script script = open(Bench.VILLAGES);
        Futures futures = Futures.of(script)
                .fork(1958)
                .edit(script.without(script.events().get(0)));
        assertThat(futures.forkYear()).isEqualTo(1952);
        assertThat(stage.reach(new Wish(futures, 1962, null)).edited().rows().sum("settlers", 1950, 1962))
                .isZero();
    }

    @Test
    void laterSettlersOnEmptyLandChangeTheWeightOfEarlierOnes() throws IOException {
        String empty = Bench.VILLAGES.replace("density_km2: 20", "density_km2: 0");
        Script script = open(empty);
        reach(script, 1958);
        script = script.with(List.of(Edit.instant(
                1958, Event.Kind.SETTLERS_KM2, 30, cells(), script.origin().grid())));
        assertThat(Bench.csv(reach(script, 1962).actual(), folder))
                .isEqualTo(expected(empty + "  - {at: 1958, settlers_km2: 30}\n"));
    }

    @Test
    void aRunWithRowsWithinAYearAndABrokenLastYearCanBeMadeLonger() throws IOException {
        String text = Bench.VILLAGES.replace("years: 12", "years: 3.2") + "output: {every_years: 0.25}\n";
        Script script = open(text);
        assertThat(Bench.csv(reach(script, 1954).actual(), folder)).isEqualTo(expected(text));
        assertThat(Bench.csv(reach(script.lasting(6), 1956).actual(), folder))
                .isEqualTo(expected(text.replace("years: 3.2", "years: 6")));
    }

    @Test
    void yearsThatWereForgottenComeBackTheSame() throws IOException {
        String text = """
                time: {years: 1500}
                land: {model: lucdm, grid: {columns: 1, rows: 1, cell_m: 1000}}
                climate: {rain: {kind: uniform, min_mm: 100, max_mm: 1000}}
                output: {every_years: 10, maps_every_years: 500}
                """;
        Script script = open(text);
        Frame first = reach(script, 701).actual().frame();
        View end = reach(script, 1500);
        assertThat(end.actual().frames()).hasSizeLessThanOrEqualTo(512).noneMatch(frame -> frame.year() == 701);
        assertThat(reach(script, 701).actual().frame().layers()).isDeepEqualTo(first.layers());
        assertThat(Bench.csv(end.actual(), folder))
                .isEqualTo(expected(text.replace("every_years: 10,", "every_years: 1,")));
    }

    @Test
    void whatIsKeptStaysWithinItsBudgetAndKeepsTheFirstYear() {
        Keepsakes<byte[]> kept = new Keepsakes<>(1901, 1000, bytes -> bytes.length);
        for (int year = 1901; year < 11_901; year++) {
            kept.offer(year, () -> new byte[90]);
            if (year % 7 == 0) {
                kept.keep(year, new byte[90]);
            }
            assertThat(kept.bytes()).isLessThanOrEqualTo(1000);
        }
        assertThat(kept.latest(1901)).isPresent();
        assertThat(kept.all()).hasSizeGreaterThan(4);
    }

    @Test
    void aRefusedEditLosesNothingAndAFailedRunStopsAtItsLastGoodYear() throws IOException {
        Bench.write(folder, "blowup.yaml", """
                name: blowup
                parameters: {k: {value: 0}}
                fields: {B: {initial: 1, rate: k * B^2}}
                biomass: {field: B, t_km2: 10}
                """);
        Script script = open("""
                time: {years: 20}
                land: {model: blowup.yaml, grid: {columns: 1, rows: 1, cell_m: 1000}}
                climate: {rain: {kind: constant, mean_mm: 100}}
                """);
        reach(script, 10);
        assertThatThrownBy(() -> reach(script.setting(3, "climate.rain.mean_mm", -1), 10))
                .isInstanceOf(InputException.class);
        // B = 1 / (1 - 0.4 t) has no end at t = 2.5.
        View failed = reach(script.setting(5, "land.parameters.k", 0.4), 20);
        assertThat(failed.year()).isEqualTo(7);
        assertThat(failed.actual().rows().at("biomass_t_km2", 7)).isCloseTo(50, within(1.0));
        assertThat(failed.failure()).get().asString().contains("field B");
        assertThat(reach(script, 20).failure()).isEmpty();
    }

    @Test
    void aSliderShowsWhatHoldsInEachYearAndKeepsOneEventAYear() throws IOException {
        Script plain = open(Bench.VILLAGES + "  - {from: 1955, to: 1956, set: {people.mobility: 0.5}}\n");
        Script script = plain.setting(1958, "people.mobility", 0.3).setting(1958, "people.mobility", 0.2);
        assertThat(IntStream.of(1954, 1955, 1956, 1957, 1958)
                        .mapToDouble(
                                year -> script.value("people.mobility", year).orElseThrow()))
                .containsExactly(1.0, 0.5, 0.5, 1.0, 0.2);
        assertThat(script.events()).hasSize(3);
        assertThat(script.setting(1958, "people.mobility", 1)).isEqualTo(plain);
        assertThat(script.value("land.parameters.m", 1950)).hasValue(1);
        assertThat(script.value("land.parameters.M_B", 1950)).hasValue(1.2);
    }

    @Test
    void everyDialOfEveryBuiltInScenarioIsAcceptedAtBothEnds() {
        for (String name : BuiltIns.SCENARIOS.names()) {
            Script plain = new Origin(BuiltIns.SCENARIOS.source(name), List.of()).script();
            List<Dial> dials = Dial.of(plain.origin());
            assertThat(dials).as(name).anyMatch(dial -> dial.label().equals("Rain"));
            for (ToDoubleFunction<Dial> end : List.<ToDoubleFunction<Dial>>of(Dial::low, Dial::high)) {
                int year = plain.origin().start();
                Script script = plain.with(dials.stream()
                        .map(dial -> Edit.set(year, dial.key(), dial.stored(end.applyAsDouble(dial))))
                        .toList());
                assertThat(script.read().setup().changes()).as(name).containsKey((double) year);
                dials.forEach(
                        dial -> assertThat(dial.shown(script, year)).isCloseTo(end.applyAsDouble(dial), within(1e-9)));
            }
        }
    }

    @Test
    void aParameterThatVariesOverTheMapGetsNoSliderToFlattenIt() throws IOException {
        Script script =
                open(Bench.VILLAGES.replace("  initial:", "  parameters: {f_C: {west: 0.1, east: 0.9}}\n  initial:"));
        assertThat(Dial.of(script.origin()))
                .extracting(Dial::label)
                .contains("f_B")
                .doesNotContain("f_C");
    }

    @Test
    void aFileThatChangesUnderAnOpenScenarioIsNotMixedWithItsPast() throws IOException {
        String model = "{name: m, fields: {B: {initial: 1, rate: 1}}, biomass: {field: B, t_km2: 10}}";
        Path file = Bench.write(folder, "m.yaml", model);
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        Script script = open("""
                time: {years: 4}
                land: {model: m.yaml, grid: {columns: 1, rows: 1, cell_m: 1000}}
                climate: {rain: {kind: constant, mean_mm: 100}}
                """);
        reach(script, 4);
        Script longer = script.lasting(6);

        Files.writeString(file, model.replace("rate: 1", "rate: 2"));
        assertThatThrownBy(() -> reach(longer, 6)).hasMessageContainingAll("m.yaml", "has changed", "Put it back");
        Files.delete(file);
        assertThatThrownBy(() -> reach(longer, 6)).hasMessageContainingAll("m.yaml", "has gone");
        // B = 1 + t
        Files.writeString(file, model);
        assertThat(reach(longer, 6).actual().rows().at("biomass_t_km2", 6)).isCloseTo(70, within(1e-6));
    }

    @Test
    void aRunIsMadeLongerAsFarAsItsRainRecordGoes() throws IOException {
        Bench.write(folder, "rain.csv", "year,rain_mm\n2001,300\n2002,310\n2003,320\n2004,330\n2005,340\n");
        Futures futures = Futures.of(open("""
                        time: {years: 2}
                        land: {model: klausmeier, grid: {columns: 1, rows: 1, cell_m: 1000}}
                        climate: {rain: {kind: record, file: rain.csv}}
                        """));
        assertThat(futures.longer(2).actual().end()).isEqualTo(2005);
        Futures longest = futures.longer(100);
        assertThat(longest.actual().end()).isEqualTo(2006);
        assertThatThrownBy(() -> longest.longer(100))
                .hasMessageContainingAll("cannot be made longer", "covers 2001 to 2005", "resample");
    }

    @Test
    void aHouseholdBehindANewFenceStillEatsAsInTheModel() throws IOException {
        Script script = open(
                Bench.VILLAGES.replace("agents: 200", "agents: 200, mobility: 0") + "  - {from: 1951, fence: true}\n");
        Wish wish = new Wish(Futures.of(script), 1951, new Wish.Selection(0, true, 3));
        Detail.OfHousehold first = (Detail.OfHousehold) stage.reach(wish).detail();
        assertThat(first.fenced()).isTrue();
        assertThat(first.livelihood().x()).isPositive();
        assertThat(first.livelihood().shortfall()).isLessThan(1);
        Detail.OfHousehold later =
                (Detail.OfHousehold) stage.reach(wish.at(1952)).detail();
        assertThat(later.livelihood().shortfall()).isEqualTo(1);
    }
}
