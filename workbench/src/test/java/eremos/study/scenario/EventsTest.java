package eremos.study.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.agents.events.Event;
import eremos.agents.simulation.RunSetup;
import eremos.land.PlantingPlan;
import eremos.study.output.MapsFromMemory;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsTest extends SmallScenario {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {at: 1951.5, clear: 0.25} | CLEAR | 0.25 | 1951.5 | 1951.5
            {from: 1951, to: 1952, rain_factor: 0.6} | RAIN_FACTOR | 0.6 | 1951 | 1953
            {from: 1951, years: 1.5, sow_t_km2: 7} | SOW_T_KM2 | 7 | 1951 | 1952.5
            {fence: true} | FENCE | 1 | 1950 | Infinity
            """)
    void anEventHasItsAmountAndItsTimes(String text, Event.Kind kind, double amount, double from, double until) {
        Event event = setup("events.e=" + text).events().get(0);
        assertThat(event.kind()).isEqualTo(kind);
        assertThat(new double[] {event.amount(), event.from(), event.until()}).containsExactly(amount, from, until);
        assertThat(event.region().cells()).hasSize(6);
    }

    @Test
    void settlersComeOnlyIfTheScenarioHasPeople() {
        String settlers = "events.e={from: 1951, years: 2, settlers_km2: 3, region: {rows: [0, 0]}}";
        assertThat(setup(settlers).events()).isEmpty();
        assertThat(setup(settlers, "people.density_km2=0").settlers()).isEqualTo(3 * 2 * 3);
    }

    @Test
    void theLaterOfTwoSetEventsWinsAndEachEndsOnItsOwn() {
        RunSetup setup = setup(
                "events.late={from: 1952, years: 1, set: {climate.rain.mean_mm: 100}}",
                "events.early={from: 1951, set: {climate.rain.mean_mm: 300}}");
        assertThat(setup.changes()).containsOnlyKeys(1951.0, 1952.0, 1953.0);
        assertThat(rainByYear(setup)).containsExactly(500, 300, 100, 300);
    }

    @Test
    void aParameterAndTheSeedBankMayBeSetWithinARegion() {
        RunSetup setup = setup(
                "regions.west={columns: [0, 0]}",
                "events.e={from: 1951, to: 1951, region: west, set: {land.parameters.K: 200, land.seed_bank_t_km2: 3}}");
        assertThat(setup.conditionsAt(1951.5).parameters().get("K")).containsExactly(200, 800, 800, 200, 800, 800);
        assertThat(setup.conditionsAt(1951.5).seedBank()).containsExactly(3, 0, 0, 3, 0, 0);
        assertThat(setup.conditionsAt(1952).parameters().get("K")).containsExactly(800);
    }

    @Test
    void whatIsSetAtAnInstantHoldsToTheEndButNotInTheSpinUp() {
        RunSetup setup =
                setup("people.density_km2=5; events.e={at: 1940, set: {people.mobility: 0, land.erosion: true}}");
        assertThat(setup.conditions().rules().value("mobility")[0]).isEqualTo(1);
        assertThat(setup.conditionsAt(1950).erosion()).isTrue();
        assertThat(setup.conditionsAt(1953.5).rules().value("mobility")[0]).isZero();
    }

    @Test
    void aPlanIsMovedToItsEventsYearAndCutToItsRegion() throws IOException {
        List<double[]> maps = List.of(new double[] {1, Double.NaN, 3, 4, 5, 6}, new double[6]);
        MapsFromMemory.write(
                folder.resolve("plan.nc"),
                read(),
                new PlantingPlan(PlantingPlan.Kind.SOW, new double[] {1950, 1951, 1952}, maps));
        String event = "events.e={from: 1951, plan: '@plan.nc', region: {rows: [0, 0]}}";
        PlantingPlan plan = setup(event).events().get(0).plan();
        assertThat(plan.times()).containsExactly(1951, 1952, 1953);
        assertThat(plan.maps().get(0)).containsExactly(1, 0, 3, 0, 0, 0);
        assertRefused(event + "; land.grid.columns=4", "3 columns and 2 rows", "made on this grid");
        assertRefused(event + "; land.grid.cell_m=500", "cells of 1000 m", "made on this grid");
        assertRefused("events.e={plan: '@small.yaml'}", "events[0].plan", "not a whole plan.nc");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            events.e={at: 1954, clear: 1} | it comes at 1954 and the run ends at 1954
            events.e={from: 1940, to: 1949, clear: 1} | it is over before the run starts in 1950
            events.e={from: 1940, clear: 1}; time.spin_up_years=1 | It acts from 1950 on. The spin-up sees no events
            events.e={at: 1940, set: {land.erosion: true}} | Its values hold from 1950 on
            """)
    void anEventOutsideTheRunIsWarnedOf(String changes, String words) {
        assertThat(read(changes).warningMessages()).singleElement().asString().contains("the event 'e'", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            events=[{name: e, clear: 1}, {name: e, clear: 1}] | events[1].name | Give each event its own
            events.e={at: 1951, rain_factor: 0.5} | events[0].at | Use 'from'
            events.e={at: 1951, to: 1952, clear: 1} | events[0].to | Keep 'at' for an instant
            events.e={to: 1952, years: 2, clear: 1} | events[0].years | Keep one of the two
            events.e={clear: 1, region: north} | events[0].region | Define it under 'regions'
            events.e={from: 2100, set: {climate.rain.mean_mm: -1}} | climate.rain.mean_mm | from 0 to
            events.e={set: {land.parameters.k: 1}} | cannot be changed | Did you mean 'land.parameters.K'?
            events.e={set: {land.erosion.on: 1}} | cannot be changed | Did you mean 'land.erosion'?
            events.e={region: {rows: [0, 0]}, set: {land.erosion: true}} | land.erosion | Remove the event's region
            """)
    void aFaultIsRefusedWithItsPlaceAndItsCure(String changes, String place, String cure) {
        assertRefused(changes, place, cure);
    }
}
