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
 * LU-CDM.
 */
final class LumpedPeople implements Population {
    private final Grid grid;
    private final double areaKm2;
    private final double[] totals = new double[PeopleFlow.values().length];
    private double density;
    private double trappedYearsPerKm2;
    private Livelihood livelihood = new Livelihood(0, 0, 0, 0, 0, 0, 0, 0);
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
        livelihood = Livelihood.of(tick.rules(), biomass, x, density, grid.mean(events::aid));
        harvestRates = new double[grid.cells()];
        Arrays.setAll(harvestRates, cell -> events.isFenced(cell) ? 0 : livelihood.harvestRate());
    }

    @Override
    public double[] harvestRates() {
        return harvestRates;
    }

    @Override
    public void live(SimState state, TickInputs tick) {
        PeopleRules rules = tick.rules();
        double exposure = density * tick.years();
        double leaving = Math.max(0, livelihood.migrationRate()) * rules.mobility();
        double dying = livelihood.deathRate() + livelihood.famineRate();
        // Users' curves may ask for more losses than there are people.
        double losing = exposure / Math.max(1, (dying + leaving * rules.borderOpenness()) * tick.years());
        double arriving = exposure * Math.max(0, -livelihood.migrationRate()) * rules.borderOpenness();
        density += count(PeopleFlow.BIRTHS, exposure * rules.birthRate())
                - count(PeopleFlow.DEATHS, losing * dying)
                - count(PeopleFlow.EMIGRANTS, losing * leaving * rules.borderOpenness())
                + count(PeopleFlow.IMMIGRANTS, arriving)
                + count(PeopleFlow.SETTLERS, grid.mean(tick.effects()::settlers));
        density = Math.max(0, density);
        count(PeopleFlow.FAMINE_DEATHS, losing * livelihood.famineRate());
        double distress = Math.max(0, livelihood.migrationRate() - Household.ORDINARY_MIGRATION) * rules.mobility();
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
