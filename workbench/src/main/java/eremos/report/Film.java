package eremos.report;

import eremos.land.Landscape;
import eremos.land.Maps;
import eremos.model.Model;
import eremos.output.Layer;
import eremos.output.RainGauge;
import eremos.people.Settlement;
import eremos.scenario.Interval;
import eremos.scenario.Scenario;
import eremos.simulation.Observer;
import eremos.simulation.Setup;
import eremos.simulation.Simulation;
import eremos.solver.Grid;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Keeps the frames for a report's maps and patches. A long or large run keeps only every so many. */
public final class Film implements Observer {
    private static final int MOST_PIXELS = 8_000_000;
    private static final int MOST_FRAMES = 160;

    /** Browsers refuse taller pictures. */
    private static final int TALLEST = 16_000;

    private static final int PATCHES = 6;

    final List<Reel> maps = new ArrayList<>();
    final List<Reel> patches = new ArrayList<>();
    final List<Double> times = new ArrayList<>();
    final int[] patchCells;
    private final List<Layer> layers = new ArrayList<>();
    private final Interval interval;
    private final RainGauge gauge;

    public Film(Scenario scenario) {
        Setup setup = scenario.setup();
        Landscape landscape = setup.landscape();
        gauge = new RainGauge(setup);
        if (landscape.grid().cells() > 1) {
            chooseLayers(setup);
        }
        Grid patch = landscape.patch();
        patchCells = patch == null ? new int[0] : transect(setup);
        for (int i = 0; patch != null && i < patchCells.length; i++) {
            String rain =
                    Words.amount(Maps.at(setup.conditions().climate().rain().mean(), patchCells[i])) + " mm";
            patches.add(new Reel(
                    "patch",
                    Words.capitalised(landscape.grid().describe(patchCells[i])) + ": " + rain,
                    "t/km²",
                    Ramp.PLANTS,
                    patch));
        }
        List<Reel> all = new ArrayList<>(maps);
        all.addAll(patches);
        int pixels = all.stream().mapToInt(reel -> reel.columns * reel.rows).sum();
        int tallest = all.stream().mapToInt(reel -> reel.rows).max().orElse(1);
        int frames = Math.max(3, Math.min(MOST_FRAMES, Math.min(MOST_PIXELS / (pixels + 1), TALLEST / tallest)));
        double skip = Math.ceil((scenario.maps().count(setup.clock()) - 1.0) / (frames - 1));
        interval = new Interval(scenario.maps().years() * Math.max(1, skip));
    }

    private void chooseLayers(Setup setup) {
        Model model = setup.landscape().model();
        List<Layer> written = Layer.of(model);
        int fields = model.fields().size();
        add(written.get(fields), Ramp.PLANTS, setup);
        if (!Report.isPlot(setup)) {
            Layer.Probe degraded = (run, rain, cell) -> run.cells().get(cell).getDegradedYears();
            add(new Layer("degraded_years", "time spent degraded so far", "years", degraded), Ramp.EARTH, setup);
            if (setup.settlement().kind() == Settlement.Kind.HOUSEHOLDS) {
                add(written.get(fields + 1), Ramp.PEOPLE, setup);
            }
            add(written.get(fields + 2), Ramp.WATER, setup);
        }
        for (int field = 0; field < fields; field++) {
            if (field != model.biomass().field()) {
                add(written.get(field), model.water().fields().contains(field) ? Ramp.WATER : Ramp.EARTH, setup);
            }
        }
    }

    private void add(Layer layer, Ramp ramp, Setup setup) {
        layers.add(layer);
        maps.add(new Reel(
                layer.name(),
                Words.capitalised(layer.about()),
                Words.unit(layer.unit()),
                ramp,
                setup.landscape().grid()));
    }

    /** Cells from the driest to the wettest, more of them from the dry end, where patterns change fastest. */
    private static int[] transect(Setup setup) {
        double[] rain = setup.conditions().climate().rain().mean();
        int cells = setup.landscape().grid().cellsInside();
        int[] sorted = setup.landscape()
                .grid()
                .inside()
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> Maps.at(rain, cell)))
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
                    .add(Maps.scaled(simulation.land().patch(biomass.field(), patchCells[i]), biomass.tonnesPerKm2()));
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
