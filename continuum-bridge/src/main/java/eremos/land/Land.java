package eremos.land;

import eremos.expression.Expr;
import eremos.input.Numbers;
import eremos.model.Model;
import eremos.solver.Grid;
import eremos.solver.Ledger;
import eremos.solver.Problem;
import eremos.solver.SolverWarning;
import eremos.solver.Team;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The state of the land, and all that agents may read of it and do to it. Biomass is in t/km² throughout. */
public final class Land implements AutoCloseable {
    private final Landscape landscape;
    private final Grid grid;
    private final Model model;
    private final Team team;
    private final double[][] state;
    private final Continuum continuum;
    private final int points;
    private final double tonnes;
    private final double[] plants;

    /** Of the plants, by cell. It is empty where a cell is one point. */
    private final double[] patchMeans;

    private double[] sowing = Maps.of(0);
    private List<Plan> plans = List.of();
    private @Nullable Journal journal;
    private double startBiomass;
    private double startWater;
    private double rained;
    private double seeded;
    private double sown;
    private double cleared;

    public Land(Landscape landscape, long seed, int threads) {
        this.landscape = landscape;
        grid = landscape.grid();
        model = landscape.model();
        points = landscape.pointsPerCell();
        tonnes = model.biomass().tonnesPerKm2();
        patchMeans = new double[points == 1 ? 0 : grid.cells()];
        state = new double[model.fields().size()][grid.cells() * points];
        plants = state[model.biomass().field()];
        team = new Team(threads);
        continuum = new Continuum(landscape, seed, team, state);
    }

    public Landscape landscape() {
        return landscape;
    }

    /** Lends its threads to pieces of work that change nothing of the land or of each other. */
    public void share(int pieces, IntConsumer work) {
        team.run(pieces, (worker, piece) -> work.accept(piece));
    }

    /** Sets a parameter, or one of {@link Model#INPUTS}, from now on. */
    public void set(String name, double[] map) {
        continuum.set(name, Maps.compact(map));
    }

    /** A parameter or input in one cell. */
    public double input(String name, int cell) {
        return Maps.at(continuum.input(name), cell);
    }

    /** Whether it differs from cell to cell. */
    boolean varies(String name) {
        return continuum.input(name).length > 1;
    }

    /** Sets the share of each cell's biomass that is taken in a year. */
    public void setHarvestRate(double[] map) {
        set(Problem.HARVEST, map);
    }

    /** Sets the seed bank's mean yearly input. */
    public void setSeedBank(double[] map) {
        set(Problem.SEED, Maps.scaled(map, 1 / tonnes));
    }

    /** Sets what is sown in a year. */
    public void setSowing(double[] map) {
        sowing = Maps.compact(map);
        follow(List.of(), 0);
    }

    /** Sets the plans that are carried out from now on, each in its own years. */
    public void setPlans(List<Plan> followed) {
        if (!plans.isEmpty()) {
            follow(List.of(), 0);
        }
        plans = List.copyOf(followed);
    }

    /** Notes all that steers the land from now on, and also carries out the journal's plan. */
    public void keep(Journal kept) {
        journal = kept;
        continuum.shareSteps();
    }

    private void follow(List<Plan> followed, double time) {
        set(Problem.SOWING, Maps.scaled(Plan.total(followed, Plan.Kind.SOW, time, sowing), 1 / tonnes));
        set(Problem.PLANTING, Plan.total(followed, Plan.Kind.RATE, time, Maps.of(0)));
    }

    /** Gives the fields their first values, under the parameters and inputs set so far. */
    public void start(Start start, double noise, long seed) {
        new Starter(this, state, seed).apply(start, noise);
        continuum.stateChanged();
        measure();
        resetBudgets();
    }

    /** Moves all cells on, and stops at every change of a plan. */
    public void advance(double fromYear, double years) {
        List<Plan> followed = new ArrayList<>(plans);
        if (journal != null) {
            followed.add(journal.plan());
        }
        if (followed.isEmpty()) {
            advanceSteadily(fromYear, years);
            return;
        }
        double from = fromYear;
        for (double left = years; left > 0; ) {
            double change = Plan.nextChange(followed, from);
            double length = change - from < left - Plan.SAME_TIME ? change - from : left;
            if (journal != null) {
                follow(plans, from);
                journal.begin(from, length, continuum);
            }
            follow(followed, from);
            advanceSteadily(from, length);
            if (journal != null) {
                journal.end(continuum);
            }
            from = change;
            left -= length;
        }
    }

    private void advanceSteadily(double fromYear, double years) {
        continuum.advance(fromYear, years);
        rained += years * grid.mean(continuum.input(Model.RAIN));
        seeded += years * seedInput(model.biomass().field());
        seeded += years * continuum.meanSeed();
        sown += years * grid.mean(continuum.input(Problem.SOWING));
        measure();
    }

    private double seedInput(int field) {
        Expr input = model.fields().get(field).seedInput();
        return input.is(0)
                ? 0
                : grid.mean(cell -> input(Problem.SEED, cell) > 0 ? input.evaluate(name -> input(name, cell)) : 0);
    }

    /** Throws a {@link LandFailure} if the method cannot be stable from the present state. */
    public void checkStable(double fromYear, double years) {
        continuum.checkStable(fromYear, years);
    }

    private void measure() {
        for (int cell = 0; cell < patchMeans.length; cell++) {
            measure(cell);
        }
    }

    private void measure(int cell) {
        if (points > 1) {
            patchMeans[cell] = Maps.mean(plants, cell * points, points);
        }
    }

    public double biomass(int cell) {
        return grid.isInside(cell) ? tonnes * (points == 1 ? plants : patchMeans)[cell] : 0;
    }

    public double meanBiomass() {
        return tonnes * grid.mean(points == 1 ? plants : patchMeans);
    }

    /** The mean over these cells, which lie inside the landscape. */
    public double meanBiomass(int[] cells) {
        return tonnes * Maps.mean(points == 1 ? plants : patchMeans, cells);
    }

    /**
     * Each cell's biomass integrated over time since this was last called, in t/km² × years. The solver keeps count only
     * from the first call on.
     */
    public double[] takeBiomassYears() {
        double[] integrals = continuum.takeBiomassYears();
        for (int cell = 0; cell < integrals.length; cell++) {
            integrals[cell] *= tonnes;
        }
        return integrals;
    }

    /** A field's mean in one cell, in its own unit. */
    public double mean(int field, int cell) {
        return Maps.mean(state[field], cell * points, points);
    }

    public double mean(int field) {
        return points == 1 ? grid.mean(state[field]) : grid.mean(cell -> mean(field, cell));
    }

    /** The share of the ground that plants cover. */
    public double cover() {
        double threshold = model.biomass().coverAbove();
        long covered = 0;
        for (int cell = 0; cell < grid.cells(); cell++) {
            int end = grid.isInside(cell) ? (cell + 1) * points : 0;
            for (int point = cell * points; point < end; point++) {
                covered += plants[point] > threshold ? 1 : 0;
            }
        }
        return (double) covered / grid.cellsInside() / points;
    }

    /** A copy of a field on one cell's patch, row by row. */
    public double[] patch(int field, int cell) {
        return Arrays.copyOfRange(state[field], cell * points, (cell + 1) * points);
    }

    /** Removes a share of a cell's plants at once. */
    public void clear(int cell, double share) {
        cleared -= change(cell, 1 - share, 0);
    }

    /** Adds plants to a cell at once, evenly. */
    public void sow(int cell, double tonnesPerKm2) {
        sown += change(cell, 1, tonnesPerKm2 / tonnes);
    }

    private double change(int cell, double factor, double added) {
        int field = model.biomass().field();
        double before = mean(field, cell);
        if (journal != null) {
            journal.change(cell, factor, added);
        }
        double threshold =
                factor < 1 ? model.fields().get(field).extinctBelow().evaluate(name -> input(name, cell)) : 0;
        for (int i = cell * points; i < (cell + 1) * points; i++) {
            double left = plants[i] * factor;
            plants[i] = (threshold > 0 && left < threshold ? 0 : left) + added;
        }
        continuum.stateChanged();
        measure(cell);
        return (mean(field, cell) - before) / grid.cellsInside();
    }

    public void resetBudgets() {
        continuum.ledgers().forEach(Ledger::reset);
        startBiomass = meanBiomass();
        startWater = water();
        rained = 0;
        seeded = 0;
        sown = 0;
        cleared = 0;
    }

    /** What has really been removed by harvest since the budgets began. */
    public double harvested() {
        return tonnes * flow(Ledger.HARVEST);
    }

    public Budget biomassBudget() {
        Map<String, Double> flows = new LinkedHashMap<>();
        flows.put("growth", tonnes * flow(Ledger.GROWTH));
        flows.put("dieback", 0 - tonnes * flow(Ledger.DIEBACK));
        flows.put("seed_bank", tonnes * seeded);
        flows.put("sown", tonnes * sown);
        flows.put("planted", tonnes * flow(Ledger.PLANTED));
        flows.put("harvest", 0 - harvested());
        flows.put("cleared", 0 - tonnes * cleared);
        flows.put("clipped", tonnes * flow(Ledger.CLIPPED_BIOMASS));
        return new Budget(startBiomass, meanBiomass(), flows);
    }

    /** In mm, if the model declares one. */
    public Optional<Budget> waterBudget() {
        if (model.water().fields().isEmpty()) {
            return Optional.empty();
        }
        Map<String, Double> flows = new LinkedHashMap<>();
        flows.put("rain", rained);
        int kind = Ledger.FIRST_LOSS;
        for (String loss : model.water().losses().keySet()) {
            flows.merge(loss, 0 - flow(kind++), Double::sum);
        }
        flows.merge("clipped", flow(Ledger.CLIPPED_WATER), Double::sum);
        return Optional.of(new Budget(startWater, water(), flows));
    }

    private double water() {
        return model.water().fields().stream().map(this::mean).reduce(0.0, Double::sum);
    }

    private double flow(int kind) {
        double sum = 0;
        for (Ledger ledger : continuum.ledgers()) {
            sum += ledger.flow(kind);
        }
        return sum / solvedSheets();
    }

    private double solvedSheets() {
        return landscape.patch() == null ? 1 : grid.cellsInside();
    }

    /** The solver's steps so far, kept or not, as a mean over the patches. */
    public double steps() {
        return continuum.ledgers().stream()
                        .mapToLong(ledger -> ledger.acceptedSteps() + ledger.rejectedSteps())
                        .sum()
                / solvedSheets();
    }

    /** The reasons so far to doubt the solution, the spin-up's included. They are no part of {@link #save}. */
    public Set<SolverWarning> warnings() {
        Set<SolverWarning> all = EnumSet.noneOf(SolverWarning.class);
        continuum.ledgers().forEach(ledger -> all.addAll(ledger.warnings()));
        return all;
    }

    /** Takes over a warning from before a checkpoint. */
    public void warn(SolverWarning warning) {
        continuum.ledgers().get(0).warnings().add(warning);
    }

    /** Lays out the fields, the budgets and the solver's learnt steps. Parameters are no part of it. */
    public void save(StateWriter out) {
        shape().forEach(out::text);
        Arrays.stream(state).forEach(out::numbers);
        out.number(startBiomass)
                .number(startWater)
                .number(rained)
                .number(seeded)
                .number(sown)
                .number(cleared);
        continuum.save(out);
    }

    public void restore(StateReader in) {
        shape().forEach(in::expect);
        Arrays.stream(state).forEach(in::numbers);
        startBiomass = in.number();
        startWater = in.number();
        rained = in.number();
        seeded = in.number();
        sown = in.number();
        cleared = in.number();
        continuum.restore(in);
        measure();
    }

    /** Lays out the fields and every input. Lands on one landscape that agree in these go on alike. */
    public void saveCourse(StateWriter out) {
        Arrays.stream(state).forEach(out::numbers);
        continuum.saveInputs(out);
    }

    private List<String> shape() {
        Grid patch = landscape.patch();
        return List.of(
                "the fields " + String.join(", ", model.fieldNames()),
                "a grid of " + shape(grid) + ", " + grid.outside().cardinality() + " of them outside",
                patch == null ? "no patches" : "patches of " + shape(patch));
    }

    private static String shape(Grid cells) {
        return cells.columns() + " by " + cells.rows() + " cells of "
                + Numbers.exact(Math.rint(1e6 * cells.cellM()) / 1e6) + " m";
    }

    @Override
    public void close() {
        team.close();
    }
}
