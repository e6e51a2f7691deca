package eremos.agents.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.agents.events.Region;
import eremos.agents.livelihood.Lucdm;
import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Sample;
import eremos.agents.quantities.Sampler;
import eremos.common.grid.Grid;
import eremos.common.state.SavedState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Two cells of 1 km², with 800 and 200 t of plants and 60 people each. */
class CatalogueTest {
    private static Simulation start() {
        TestLandscape world = new TestLandscape().withHouseholds(20, 60);
        world.grid = new Grid(2, 1, 1000, false);
        world.regions = List.of(new Region("east", new int[] {1}));
        world.initial = Map.of("B", new double[] {800, 200});
        Simulation simulation = world.simulation();
        simulation.start();
        return simulation;
    }

    private static Map<String, Double> series(Sample sample) {
        Map<String, Double> values = new LinkedHashMap<>();
        Catalogue.series(sample.simulation().setup().model(), Lucdm.USUAL)
                .forEach(quantity ->
                        values.put(quantity.name(), quantity.overall().applyAsDouble(sample)));
        return values;
    }

    @Test
    void theSeriesBeginsWithTheColumnsOfTheFirstRelease() {
        Map<String, Double> values = series(new Sample(start()));
        assertThat(String.join(",", values.keySet()))
                .startsWith("rain_mm,biomass_t_km2,cover,degraded_share,people,people_km2,harvest_t_km2,births,deaths,"
                        + "famine_deaths,settlers,immigrants,emigrants,moved,trapped,mean_B");
        assertThat(values)
                .containsAllEntriesOf(Map.of(
                        "rain_mm",
                        Double.NaN,
                        "biomass_t_km2",
                        500.0,
                        "mean_B",
                        500.0,
                        "people",
                        120.0,
                        "people_km2",
                        60.0,
                        "births",
                        0.0));
    }

    @Test
    void mapsHaveAValueForEachCell() {
        Sample sample = new Sample(start(), new double[] {10, 20});
        Map<String, double[]> maps = new LinkedHashMap<>();
        Catalogue.maps(sample.simulation().setup().model())
                .forEach(quantity -> maps.put(quantity.name(), quantity.map(sample)));
        assertThat(maps.get("B")).containsExactly(800, 200);
        assertThat(maps.get("biomass_t_km2")).containsExactly(800, 200);
        assertThat(maps.get("people_km2")).containsExactly(60, 60);
        assertThat(maps.get("rain_mm")).containsExactly(10, 20);
    }

    @Test
    void aSamplerGivesTheRainPerYearSinceItsLastSampleAcrossACheckpoint() {
        Simulation simulation = start();
        Sampler before = new Sampler(simulation.setup());
        simulation.addObserver(before::collect);
        simulation.step();
        SavedState saved = new SavedState();
        before.save(saved);
        Sampler after = new Sampler(simulation.setup());
        after.restore(saved);
        simulation.addObserver(after::collect);
        simulation.step();
        simulation.step();
        assertThat(series(after.take(simulation)).get("rain_mm")).isCloseTo(550, within(1e-9));
    }

    @Test
    void measuresAreReadByRegion() {
        Sample sample = new Sample(start());
        RegionOutcome east = sample.simulation().outcomes().get(1);
        assertThat(Catalogue.measures().stream().map(measure -> measure.reader().applyAsDouble(sample, east)))
                .startsWith(200.0, 200.0, 0.0, Double.NaN, Double.NaN, 0.0, 60.0, 0.0, 0.0, 0.0, 0.0, 0.0);
    }
}
