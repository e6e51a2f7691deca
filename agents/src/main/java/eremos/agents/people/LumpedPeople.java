package eremos.agents.people;

import eremos.agents.events.EventEffects;
import eremos.agents.events.Region;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.state.SavedState;
import eremos.land.Land;
import java.util.Arrays;
import sim.engine.SimState;

/**
 * People as one density for the whole landscape. They live on its mean biomass, and take one Euler step a tick, as in
 * LU-CDM. Their curves and parameters are those of the livelihood {@code lucdm}.
 */
final class LumpedPeople implements Population {
    private final Grid grid;
    private final double areaKm2;
    private final double[] totals = new double[PeopleFlow.values().length];
    private double density;
    private double trappedYearsPerKm2;

    // Per year, as last assessed. The migration is net out-migration.
    private double deathRate;
    private double famineRate;
    private double migrationRate;

    private double[] harvestRates = CellValues.of(0);

    LumpedPeople(Grid grid, double density) {
        this.grid = grid;
        areaKm2 = grid.areaKm2();
        this.density = density;
    }

    @Override
    public void assess(Land land, TickInputs tick) {
        EventEffects events = tick.effects();
        double biomass = grid.mean(cell -> events.isFenced(cell) ? 0 : land.biomass(cell));
        double x = density > 0 ? biomass / density : Double.POSITIVE_INFINITY;
        PeopleRules rules = tick.rules();
        double cap = rules.livelihood().maxHarvestRate();
        double need = density * rules.table("consumption").at(x);
        double demand = Math.max(0, need - density * grid.mean(events::aid));
        double harvestRate = demand > 0 ? Math.min(demand / biomass, cap) : 0;
        double shortfall = demand > 0 ? Math.max(0, demand - cap * biomass) / need : 0;
        deathRate = rules.table("death").at(x);
        famineRate = grid.mean(rules.value("famine_rate")) * shortfall;
        migrationRate = rules.table("migration").at(x);
        harvestRates = new double[grid.cells()];
        Arrays.setAll(harvestRates, cell -> events.isFenced(cell) ? 0 : harvestRate);
    }

    @Override
    public double[] harvestRates() {
        return harvestRates;
    }

    @Override
    public void live(SimState state, TickInputs tick) {
        PeopleRules rules = tick.rules();
        double mobility = grid.mean(rules.value("mobility"));
        double exposure = density * tick.years();
        double leaving = Math.max(0, migrationRate) * mobility;
        double dying = deathRate + famineRate;
        // Users' curves may ask for more losses than there are people.
        double losing = exposure / Math.max(1, (dying + leaving * rules.borderOpenness()) * tick.years());
        double arriving = exposure * Math.max(0, -migrationRate) * rules.borderOpenness();
        density += count(PeopleFlow.BIRTHS, exposure * grid.mean(rules.value("birth_rate")))
                - count(PeopleFlow.DEATHS, losing * dying)
                - count(PeopleFlow.EMIGRANTS, losing * leaving * rules.borderOpenness())
                + count(PeopleFlow.IMMIGRANTS, arriving)
                + count(PeopleFlow.SETTLERS, grid.mean(tick.effects()::settlers));
        density = Math.max(0, density);
        count(PeopleFlow.FAMINE_DEATHS, losing * famineRate);
        double distress = Math.max(0, migrationRate - grid.mean(rules.value("ordinary_migration"))) * mobility;
        trappedYearsPerKm2 +=
                tick.trappedYears() * count(PeopleFlow.TRAPPED, losing * distress * (1 - rules.borderOpenness()));
    }

    private double count(PeopleFlow flow, double perKm2) {
        totals[flow.ordinal()] += perKm2 * areaKm2;
        return perKm2;
    }

    @Override
    public double people() {
        return density * areaKm2;
    }

    @Override
    public double people(Region region) {
        return density * (region.cells().length * grid.cellKm2());
    }

    @Override
    public double peoplePerKm2(int cell) {
        return density;
    }

    @Override
    public double total(PeopleFlow flow) {
        return totals[flow.ordinal()];
    }

    @Override
    public double total(PeopleFlow flow, Region region) {
        return total(flow) * (region.cells().length / (double) grid.cellsInside());
    }

    @Override
    public double trappedYears(Region region) {
        return trappedYearsPerKm2 * (region.cells().length * grid.cellKm2());
    }

    @Override
    public void resetTotals() {
        Arrays.fill(totals, 0);
        trappedYearsPerKm2 = 0;
    }

    @Override
    public void save(SavedState out) {
        out.putNumbers("density", density).putNumbers("trapped_years", trappedYearsPerKm2);
        for (PeopleFlow flow : PeopleFlow.values()) {
            out.putNumbers("totals/" + flow.key(), total(flow));
        }
    }

    @Override
    public void restore(SavedState in) {
        density = in.number("density");
        trappedYearsPerKm2 = in.number("trapped_years");
        for (PeopleFlow flow : PeopleFlow.values()) {
            totals[flow.ordinal()] = in.has("totals/" + flow.key()) ? in.number("totals/" + flow.key()) : 0;
        }
    }
}
