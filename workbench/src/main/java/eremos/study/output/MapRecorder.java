package eremos.study.output;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.quantities.Sample;
import eremos.agents.quantities.Sampler;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.state.SavedState;
import eremos.common.text.Phrasing;
import eremos.land.Landscape;
import eremos.study.scenario.OutputInterval;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps the frames of the maps and patches that a run's report shows. A long or large run keeps only every so many. */
public final class MapRecorder implements RunObserver {
    private static final int MOST_PIXELS = 8_000_000;
    private static final int MOST_FRAMES = 160;

    /** Browsers refuse taller pictures. */
    private static final int TALLEST = 16_000;

    private static final double[] PATCH_QUANTILES = {0.03, 0.155, 0.28, 0.405, 0.595, 0.97};

    public final List<MapTimeSeries> maps = new ArrayList<>();
    public final List<MapTimeSeries> patches = new ArrayList<>();
    public final List<Double> times = new ArrayList<>();
    public final int[] patchCells;
    private final List<Quantity> quantities;
    private final OutputInterval interval;
    private final Sampler sampler;

    public MapRecorder(Scenario scenario) {
        RunSetup setup = scenario.setup();
        Landscape landscape = setup.landscape();
        sampler = new Sampler(setup);
        quantities = landscape.grid().cells() > 1 ? shown(setup) : List.of();
        quantities.forEach(quantity ->
                maps.add(new MapTimeSeries(quantity, Phrasing.capitalised(quantity.mapLabel()), landscape.grid())));
        Grid patch = landscape.patch();
        patchCells = patch == null ? new int[0] : transect(setup);
        for (int i = 0; patch != null && i < patchCells.length; i++) {
            String rain = Phrasing.amount(
                            CellValues.at(setup.conditions().climate().rain().mean(), patchCells[i])) + " mm";
            String place = Phrasing.capitalised(landscape.grid().describe(patchCells[i]));
            patches.add(new MapTimeSeries(Catalogue.BIOMASS, place + ": " + rain, patch));
        }
        List<MapTimeSeries> all = new ArrayList<>(maps);
        all.addAll(patches);
        int pixels = all.stream().mapToInt(map -> map.columns * map.rows).sum();
        int tallest = all.stream().mapToInt(map -> map.rows).max().orElse(1);
        int frames = Math.max(3, Math.min(MOST_FRAMES, Math.min(MOST_PIXELS / (pixels + 1), TALLEST / tallest)));
        double skip = Math.ceil((scenario.mapInterval().count(setup.clock()) - 1.0) / (frames - 1));
        interval = new OutputInterval(scenario.mapInterval().years() * Math.max(1, skip));
    }

    private static List<Quantity> shown(RunSetup setup) {
        List<Quantity> shown = new ArrayList<>(List.of(Catalogue.BIOMASS));
        if (!setup.landscape().isPlot()) {
            shown.addAll(List.of(Catalogue.DEGRADED_YEARS, Catalogue.DENSITY, Catalogue.RAIN));
        }
        shown.addAll(Catalogue.otherFields(setup.model()));
        shown.addAll(Catalogue.addedMaps());
        // Only households differ from cell to cell.
        shown.removeIf(quantity ->
                quantity.subject() == Quantity.Subject.PEOPLE && !setup.people().areHouseholds());
        return shown;
    }

    /** Cells from the driest to the wettest, more of them from the dry end, where patterns change fastest. */
    private static int[] transect(RunSetup setup) {
        double[] rain = setup.conditions().climate().rain().mean();
        List<Integer> sorted = new ArrayList<>(setup.grid().inside().boxed().toList());
        sorted.sort(Comparator.comparingDouble(cell -> CellValues.at(rain, cell)));
        IntStream ranks = sorted.size() <= PATCH_QUANTILES.length
                ? IntStream.range(0, sorted.size())
                : Arrays.stream(PATCH_QUANTILES).mapToInt(share -> (int) (share * sorted.size()));
        return ranks.distinct().map(sorted::get).toArray();
    }

    @Override
    public void observe(Simulation simulation) {
        sampler.collect(simulation);
        if (!interval.isDue(simulation)) {
            return;
        }
        times.add(simulation.time());
        Sample sample = sampler.take(simulation);
        for (int i = 0; i < quantities.size(); i++) {
            maps.get(i).add(quantities.get(i).map(sample));
        }

        for (int i = 0; i < patchCells.length; i++) {
            patches.get(i).add(simulation.land().patchBiomass(patchCells[i]));
        }
    }

    public void save(SavedState out) {
        sampler.save(out);
        out.putNumbers("times", times, Double::doubleValue);
        maps.forEach(map -> map.save(out, "maps/" + map.name));
        patches.forEach(patch -> patch.save(out, "patches/" + patches.indexOf(patch)));
    }

    public void restore(SavedState in) {
        sampler.restore(in);
        Arrays.stream(in.numbers("times")).forEach(times::add);
        maps.forEach(map -> map.restore(in, "maps/" + map.name, times.size()));
        patches.forEach(patch -> patch.restore(in, "patches/" + patches.indexOf(patch), times.size()));
    }
}
