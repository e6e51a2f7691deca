package eremos.agents.simulation;

import eremos.agents.events.EventEffects;
import eremos.agents.events.Region;
import eremos.agents.people.PeopleSetup;
import eremos.agents.people.Population;
import eremos.agents.people.TickInputs;
import eremos.common.grid.CellValues;
import eremos.common.input.InputException;
import eremos.common.state.StateMismatch;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import eremos.common.text.Numbers;
import eremos.land.InitialState;
import eremos.land.Land;
import eremos.land.model.Model;
import eremos.land.solver.SolverWarning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * One run. A tick's phases are orderings on MASON's schedule, one steppable to each, so MASON's own generator never
 * decides anything. Making a simulation gives the land its first state; {@link #start} spins it up.
 */
public final class Simulation extends SimState implements AutoCloseable {
    /** The version of a snapshot's layout. The first lacks the recent biomass and the solver's warnings. */
    private static final int LAYOUT = 2;

    private final transient RunSetup setup;
    private final transient Clock clock;
    private final transient Land land;
    private final transient ClimateForcing forcing;
    private final transient JudgedBiomass judged;
    private final transient Population population;
    private final transient List<CellAgent> cells = new ArrayList<>();
    private final transient List<RegionOutcome> outcomes = new ArrayList<>();
    private final transient List<RunObserver> observers = new ArrayList<>();
    private transient RunConditions conditions;
    private transient TickInputs tick;

    /** Each cell's biomass integrated over the tick. */
    private double[] biomassYears = {};

    private long ticksDone;

    // What an earlier run has left: its ticks, from which people's random streams go on, and its cells' references.
    private long ticksBefore;
    private double[] inherited = {};

    private double now;

    public Simulation(RunSetup setup, int threads) {
        super(setup.seed());
        this.setup = setup;
        clock = setup.clock();
        now = clock.start();
        land = new Land(setup.landscape(), setup.seed(), threads);
        forcing = new ClimateForcing(land, setup.seed());
        judged = new JudgedBiomass(land, setup);
        population = setup.people().populate(setup.landscape().grid(), setup.seed(), now, setup.settlers());
        conditions = setup.conditions();
        tick = new TickInputs(0, now, 0, conditions.rules(), new EventEffects(cellCount()));
        impose(conditions);
        forcing.prepare(conditions.climate(), now, CellValues.of(1));
        boolean meanClimate = clock.spinUpYears() > 0 || setup.start().name().equals(InitialState.STEADY);
        land.set(Model.RAIN, meanClimate ? conditions.climate().rain().mean() : forcing.totals());
        land.start(setup.start(), setup.noise(), setup.seed());
        // The solver integrates the biomass only from the first call on.
        land.takeBiomassYears();
        InitialState.Saved saved = setup.start().saved();
        if (saved != null) {
            try {
                inherit(saved.snapshot());
            } catch (StateMismatch e) {
                land.close();
                throw new InputException(
                        saved.label(),
                        "this checkpoint does not fit the scenario: " + e.getMessage() + ". Make them agree.");
            }
        }
    }

    public void addObserver(RunObserver observer) {
        observers.add(observer);
    }

    /** Throws if the solver cannot be stable from the first state. */
    public void checkStable() {
        land.checkStable(now - clock.spinUpYears(), clock.length(0) / clock.pausesPerTick());
    }

    @Override
    public void start() {
        double[] reference = spinUp();
        land.resetBudgets();
        makeCells(reference);
        begin();
    }

    /** Spins the land up and saves it, for {@link #startAfter} in any run with the same {@link #spinUpKey}. */
    public byte[] saveSpinUp() {
        StateWriter out = new StateWriter().numbers(spinUp());
        land.resetBudgets();
        saveLand(out);
        return out.toBytes();
    }

    /** With the landscape, all that decides the spin-up. It holds only before the run has started. */
    public byte[] spinUpKey() {
        return new SpinUp(setup, land, forcing, judged).key();
    }

    /** Called in place of {@link #start}, with the same result. */
    public void startAfter(byte[] spinUp) {
        StateReader in = new StateReader(spinUp);
        double[] reference = in.numbers();
        restoreLand(in, LAYOUT);
        makeCells(reference);
        begin();
    }

    /** The whole state, which is complete only between ticks: at the start, or when a tick has ended. */
    public byte[] snapshot() {
        if (!isBetweenTicks()) {
            throw new IllegalStateException("a snapshot is taken between ticks");
        }
        StateWriter out =
                new StateWriter().integer(LAYOUT).number(now).count(ticksDone).count(ticksBefore);
        saveLand(out);
        out.numbers(cells.stream().mapToDouble(CellAgent::getReference).toArray())
                .text(peopleKind());
        population.save(out);
        cells.forEach(cell -> cell.save(out));
        out.integer(outcomes.size());
        outcomes.forEach(outcome -> out.text(outcome.region().name()).bytes(outcome.save()));
        return out.toBytes();
    }

    /**
     * Called in place of {@link #start}, to go on from a snapshot with the same bits as if the run had never stopped.
     * Events and conditions may differ from then on, and so may the end. A region that is new is judged from then on.
     * Observers are called once, and see no rain fallen.
     *
     * @throws StateMismatch if the land, the kind of people or the start is another
     */
    public void startFrom(byte[] snapshot) {
        StateReader in = open(snapshot);
        now = in.number();
        ticksDone = in.count();
        ticksBefore = in.count();
        if (ticksDone > clock.ticks() || clock.time(ticksDone) != now) {
            throw new StateMismatch(
                    "its time, " + Numbers.exact(now) + ", is not that of the scenario's tick " + ticksDone);
        }
        restoreLand(in, layoutOf(snapshot));
        double[] reference = in.numbers();
        in.expect(peopleKind());
        population.restore(in);
        conditions = setup.conditionsAt(now);
        impose(conditions);
        makeCells(reference);
        cells.forEach(cell -> cell.restore(in));
        int count = in.integer();
        for (int i = 0; i < count; i++) {
            String name = in.text();
            byte[] saved = in.bytes();
            // The whole landscape comes first, and a region may share its name.
            outcomes.subList(i == 0 ? 0 : 1, i == 0 ? 1 : outcomes.size()).stream()
                    .filter(outcome -> outcome.region().name().equals(name))
                    .forEach(outcome -> outcome.restore(saved));
        }
        begin();
    }

    /**
     * Takes the land of an earlier run, and its cells' references. Budgets and totals start from zero. Its people stay,
     * unless it has none or this run has none: then the set-up's own people come.
     */
    private void inherit(byte[] snapshot) {
        StateReader in = open(snapshot);
        in.number();
        ticksBefore = in.count() + in.count();
        restoreLand(in, layoutOf(snapshot));
        inherited = in.numbers();
        String saved = in.text();
        if (saved.equals(peopleKind())) {
            population.restore(in);
            population.resetTotals();
        } else if (setup.people().exist() && !saved.equals(describe(PeopleSetup.Kind.NONE))) {
            throw new StateMismatch("it has " + saved + ", but the scenario has " + peopleKind());
        }
    }

    /** The instant at which a snapshot was taken. */
    public static double timeOf(byte[] snapshot) {
        return open(snapshot).number();
    }

    private static int layoutOf(byte[] snapshot) {
        return new StateReader(snapshot).integer();
    }

    private static StateReader open(byte[] snapshot) {
        StateReader in = new StateReader(snapshot);
        int layout = in.integer();
        if (layout < 1 || layout > LAYOUT) {
            throw new StateMismatch("it has layout " + layout + ", which needs a newer Eremos");
        }
        return in;
    }

    private void saveLand(StateWriter out) {
        land.save(out);
        judged.save(out);
        Set<SolverWarning> warnings = land.warnings();
        out.integer(warnings.size());
        warnings.forEach(warning -> out.text(warning.name()));
    }

    private void restoreLand(StateReader in, int layout) {
        land.restore(in);
        if (layout > 1) {
            judged.restore(in);
            for (int left = in.integer(); left > 0; left--) {
                land.warn(SolverWarning.valueOf(in.text()));
            }
        }
    }

    private String peopleKind() {
        return describe(setup.people().kind());
    }

    private static String describe(PeopleSetup.Kind kind) {
        return "people of the kind " + kind.name().toLowerCase(Locale.ROOT);
    }

    private void makeCells(double[] reference) {
        double degradedBelow = setup.thresholds().degradedBelow();
        IntStream.range(0, cellCount())
                .forEach(cell -> cells.add(new CellAgent(land, judged, cell, reference[cell], degradedBelow)));
        outcomes.add(new RegionOutcome(
                Region.everywhere(setup.landscape().grid()), land, judged, cells, population, setup, now));
        setup.regions()
                .forEach(
                        region -> outcomes.add(new RegionOutcome(region, land, judged, cells, population, setup, now)));
    }

    private void begin() {
        super.start();
        List<Steppable> phases = List.of(
                state -> events(),
                state -> forcing.prepare(
                        conditions.climate(), now, tick.effects().rainFactor()),
                state -> population.assess(land, tick),
                state -> harvestAndErosion(),
                state -> continuum(),
                state -> population.live(state, tick),
                new CellStepper(land, cells),
                state -> endTick());
        for (int ordering = 0; ordering < phases.size(); ordering++) {
            schedule.scheduleRepeating((double) ticksDone, ordering, phases.get(ordering), 1);
        }
        notifyObservers();
        if (isOver()) {
            kill();
        }
    }

    /** Runs from the spin-up to the end. */
    public void run() {
        start();
        runOn();
    }

    /** Runs a started simulation to its end. */
    public void runOn() {
        while (!isOver()) {
            step();
        }
    }

    /** Moves a started simulation on by one tick. It does nothing once the run is over. */
    public void step() {
        schedule.step(this);
    }

    /** Returns each cell's reference biomass. A land that comes from a checkpoint needs no spin-up. */
    private double[] spinUp() {
        return inherited.length > 0
                ? inherited
                : new SpinUp(setup, land, forcing, judged)
                        .run(done -> observers.forEach(observer -> observer.spinningUp(done)));
    }

    @SuppressWarnings("ReferenceEquality") // Each era has one object; comparing its maps would be slow.
    private void events() {
        if (setup.conditionsAt(now) != conditions) {
            conditions = setup.conditionsAt(now);
            impose(conditions);
        }
        double years = clock.length(ticksDone);
        tick = new TickInputs(
                ticksBefore + ticksDone,
                now,
                years,
                conditions.rules(),
                EventEffects.apply(setup.events(), now, years, land));
    }

    private void impose(RunConditions imposed) {
        imposed.parameters().forEach(land::set);
        land.setSeedBank(imposed.seedBank());
    }

    private void harvestAndErosion() {
        land.setHarvestRate(population.harvestRates());
        land.set(
                Model.FERTILITY,
                conditions.erosion()
                        ? cells.stream().mapToDouble(CellAgent::erodedFertility).toArray()
                        : CellValues.of(1));
    }

    private void continuum() {
        double year = Math.floor(tick.time());
        double from = tick.time() - year;
        double until = from + tick.years();
        for (int pause = 1; pause < clock.pausesPerTick(); pause++) {
            double at = tick.time() - year + Clock.TICK_YEARS * pause / clock.pausesPerTick();
            if (at > until - 1e-9) {
                break;
            }
            forcing.advance(from, at);
            from = at;
            now = year + at;
            notifyObservers();
        }
        forcing.advance(from, until);
        biomassYears = land.takeBiomassYears();
        judged.add(tick.years(), setup.isSeasonal(conditions), biomassYears);
    }

    private void endTick() {
        now = clock.time(++ticksDone);
        outcomes.forEach(outcome -> outcome.update(now, tick.years(), biomassYears));
        notifyObservers();
        if (isOver()) {
            kill();
        }
    }

    private void notifyObservers() {
        observers.forEach(observer -> observer.observe(this));
        forcing.emptyGauges();
    }

    private int cellCount() {
        return setup.landscape().grid().cells();
    }

    double tickYears() {
        return tick.years();
    }

    public RunSetup setup() {
        return setup;
    }

    /** The instant of the state, in years. */
    public double time() {
        return now;
    }

    /** Whether it has started, and is not at a pause within a tick. */
    public boolean isBetweenTicks() {
        return !cells.isEmpty() && now == clock.time(ticksDone);
    }

    public boolean isOver() {
        return ticksDone == clock.ticks();
    }

    public Land land() {
        return land;
    }

    public Population population() {
        return population;
    }

    /** Empty until the spin-up is over, as are the outcomes. */
    public List<CellAgent> cells() {
        return Collections.unmodifiableList(cells);
    }

    /** The whole landscape's, and then each named region's. */
    public List<RegionOutcome> outcomes() {
        return Collections.unmodifiableList(outcomes);
    }

    /** The rain that a cell has had since observers were last called, in mm. */
    public double rainFallen(int cell) {
        return CellValues.at(forcing.fallen(), cell);
    }

    /** That rain for all cells, as a {@link CellValues map}. */
    public double[] rainFallen() {
        return forcing.fallen().clone();
    }

    @Override
    public void close() {
        land.close();
    }
}
