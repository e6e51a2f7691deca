package eremos.simulation;

import eremos.events.Event;
import eremos.events.Region;
import eremos.expression.Table;
import eremos.land.Landscape;
import eremos.land.Maps;
import eremos.land.Start;
import eremos.model.Model;
import eremos.model.ModelReader;
import eremos.people.Destination;
import eremos.people.Rules;
import eremos.people.Settlement;
import eremos.solver.Grid;
import eremos.solver.Method;
import eremos.weather.Climate;
import eremos.weather.ConstantRain;
import eremos.weather.Rain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A set-up for tests to change. It starts as LU-CDM's village, under steady rain and without settlers. */
final class World {
    private static final Model LUCDM = ModelReader.read(ModelReader.builtIn("lucdm"));

    long seed = 1;
    int threads = 1;
    double years = 150;
    double spinUp;
    Grid grid = new Grid(1, 1, 1000, false);
    Rain rain = new ConstantRain(Maps.of(550));
    Map<String, double[]> initial = Map.of();
    Map<String, double[]> parameters = new HashMap<>();
    boolean erosion;
    Settlement people = new Settlement(Settlement.Kind.LUMPED, Maps.of(20), 1);
    double openness = 1;
    double mobility = 1;
    double rangeKm = 50;
    double births = 0.037;
    double famine;
    boolean moversHarvest = true;
    Destination destination = Destination.GRAVITY;
    Table death = Rules.DEFAULTS.death();
    Table migration = Rules.DEFAULTS.migration();
    List<Event> events = new ArrayList<>();
    List<Region> regions = List.of();

    static Table flat(double value) {
        return new Table(new double[] {0}, new double[] {value});
    }

    World event(Event.Kind kind, double amount, double from, double until, int... cells) {
        events.add(new Event(
                "", kind, amount, from, until, cells.length == 0 ? Region.everywhere(grid) : new Region("", cells)));
        return this;
    }

    World withSettlers() {
        return event(Event.Kind.SETTLERS_KM2, 16, 1947, 1952);
    }

    World withHouseholds(int agents, double... density) {
        people = new Settlement(Settlement.Kind.HOUSEHOLDS, density, agents);
        return this;
    }

    Simulation simulation() {
        Rules rules = new Rules(
                openness,
                mobility,
                destination,
                rangeKm,
                births,
                famine,
                moversHarvest,
                Rules.DEFAULTS.consumption(),
                death,
                migration);
        return new Simulation(
                new Setup(
                        seed,
                        new Clock(1900, years, spinUp, 1),
                        new Landscape(LUCDM, grid, null, new Method.Euler(0.5)),
                        new Start(Start.DEFAULT, initial),
                        0,
                        people,
                        new Conditions(parameters, Maps.of(0), erosion, new Climate(rain, Map.of()), rules),
                        new TreeMap<>(),
                        events,
                        regions,
                        Thresholds.DEFAULTS),
                threads);
    }

    Simulation run() {
        Simulation simulation = simulation();
        simulation.run();
        return simulation;
    }

    /** Each probe's value at the start of every tick, and at the end. */
    @SafeVarargs
    final double[][] watch(ToDoubleFunction<Simulation>... probes) {
        double[][] values = new double[probes.length][(int) (2 * years) + 1];
        Simulation simulation = simulation();
        simulation.addObserver(run -> {
            for (int i = 0; i < probes.length; i++) {
                values[i][tick(run.time())] = probes[i].applyAsDouble(run);
            }
        });
        simulation.run();
        return values;
    }

    double[][] biomassAndPeople() {
        return watch(run -> run.land().meanBiomass(), run -> run.population().peoplePerKm2(0));
    }

    static int tick(double year) {
        return (int) (2 * (year - 1900));
    }
}
