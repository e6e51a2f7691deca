package eremos.report.run;

import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import eremos.common.text.Phrasing;
import eremos.land.Landscape;
import eremos.land.model.Model;
import eremos.report.chart.ColourRamp;
import eremos.study.output.MapQuantity;
import eremos.study.output.RainAccumulator;
import eremos.study.scenario.OutputInterval;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Keeps the frames for a report's maps and patches. A long or large run keeps only every so many. */
public final class MapRecorder implements RunObserver {
    private static final int MOST_PIXELS = 8_000_000;
    private static final int MOST_FRAMES = 160;

    /** Browsers refuse taller pictures. */
    private static final int TALLEST = 16_000;

    private static final int PATCHES = 6;

    public final List<MapTimeSeries> maps = new ArrayList<>();
    public final List<MapTimeSeries> patches = new ArrayList<>();
    public final List<Double> times = new ArrayList<>();
    public final int[] patchCells;
    private final List<MapQuantity> layers = new ArrayList<>();
    private final OutputInterval interval;
    private final RainAccumulator gauge;

    public MapRecorder(Scenario scenario) {
        RunSetup setup = scenario.setup();
        Landscape landscape = setup.landscape();
        gauge = new RainAccumulator(setup);
        if (landscape.grid().cells() > 1) {
            chooseLayers(setup);
        }
        Grid patch = landscape.patch();
        patchCells = patch == null ? new int[0] : transect(setup);
        for (int i = 0; patch != null && i < patchCells.length; i++) {
            String rain = Phrasing.amount(
                            CellValues.at(setup.conditions().climate().rain().mean(), patchCells[i])) + " mm";
            patches.add(new MapTimeSeries(
                    "patch",
                    Phrasing.capitalised(landscape.grid().describe(patchCells[i])) + ": " + rain,
                    "t/km²",
                    ColourRamp.PLANTS,
                    patch));
        }
        List<MapTimeSeries> all = new ArrayList<>(maps);
        all.addAll(patches);
        int pixels = all.stream().mapToInt(reel -> reel.columns * reel.rows).sum();
        int tallest = all.stream().mapToInt(reel -> reel.rows).max().orElse(1);
        int frames = Math.max(3, Math.min(MOST_FRAMES, Math.min(MOST_PIXELS / (pixels + 1), TALLEST / tallest)));
        double skip = Math.ceil((scenario.maps().count(setup.clock()) - 1.0) / (frames - 1));
        interval = new OutputInterval(scenario.maps().years() * Math.max(1, skip));
    }

    private void chooseLayers(RunSetup setup) {
        Model model = setup.landscape().model();
        List<MapQuantity> written = MapQuantity.of(model);
        int fields = model.fields().size();
        add(written.get(fields), ColourRamp.PLANTS, setup);
        if (!setup.landscape().isPlot()) {
            MapQuantity.Probe degraded =
                    (run, rain, cell) -> run.cells().get(cell).getDegradedYears();
            add(
                    new MapQuantity("degraded_years", "time spent degraded so far", "years", degraded),
                    ColourRamp.EARTH,
                    setup);
            if (setup.people().areHouseholds()) {
                add(written.get(fields + 1), ColourRamp.PEOPLE, setup);
            }
            add(written.get(fields + 2), ColourRamp.WATER, setup);
        }
        for (int field = 0; field < fields; field++) {
            if (field != model.biomass().field()) {
                add(
                        written.get(field),
                        model.water().fields().contains(field) ? ColourRamp.WATER : ColourRamp.EARTH,
                        setup);
            }
        }
    }

    private void add(MapQuantity layer, ColourRamp ramp, RunSetup setup) {
        layers.add(layer);
        maps.add(new MapTimeSeries(
                layer.name(),
                Phrasing.capitalised(layer.about()),
                Phrasing.unit(layer.unit()),
                ramp,
                setup.landscape().grid()));
    }

    /** Cells from the driest to the wettest, more of them from the dry end, where patterns change fastest. */
    private static int[] transect(RunSetup setup) {
        double[] rain = setup.conditions().climate().rain().mean();
        int cells = setup.landscape().grid().cellsInside();
        int[] sorted = setup.landscape()
                .grid()
                .inside()
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> CellValues.at(rain, cell)))
                .mapToInt(Integer::intValue)
                .toArray();
        return cells <= PATCHES
                ? sorted
                : DoubleStream.of(0.03, 0.155, 0.28, 0.405, 0.595, 0.97)
                        .mapToInt(share -> sorted[(int) (share * cells)])
                        .distinct()
                        .toArray();
    }

    @Override
    public void observe(Simulation simulation) {
        gauge.collect(simulation);
        if (!interval.isDue(simulation)) {
            return;
        }
        times.add(simulation.time());
        double[] rain = gauge.empty(simulation);
        for (int i = 0; i < layers.size(); i++) {
            maps.get(i).add(layers.get(i).read(simulation, rain));
        }
        Model.Biomass biomass = simulation.land().landscape().model().biomass();
        for (int i = 0; i < patchCells.length; i++) {
            patches.get(i)
                    .add(CellValues.scaled(
                            simulation.land().patch(biomass.field(), patchCells[i]), biomass.tonnesPerKm2()));
        }
    }

    public void save(StateWriter out) {
        gauge.save(out);
        out.numbers(times.stream().mapToDouble(Double::doubleValue).toArray());
        Stream.concat(maps.stream(), patches.stream()).forEach(reel -> reel.save(out));
    }

    public void restore(StateReader in) {
        gauge.restore(in);
        Arrays.stream(in.numbers()).forEach(times::add);
        Stream.concat(maps.stream(), patches.stream()).forEach(reel -> reel.restore(in, times.size()));
    }
}
