package eremos.agents.people;

import eremos.agents.events.Region;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.random.RandomStreams;
import eremos.common.state.SavedState;
import eremos.land.Land;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/** All household agents: steps them, and then carries out what they decided. Counts are kept in whole members. */
public final class Households implements Population {
    /** Below this share of its first population a cell attracts only those who once left it. */
    private static final double DESERTED = 0.1;

    /** They return to a deserted cell only while it offers more tonnes per person than this. */
    private static final double RETURN_ABOVE_X = 50;

    private final Grid grid;

    private final long seed;
    private final long[] members;
    private final long[] firstMembers;
    private final FlowCounts flowCounts;

    private final Livelihood[] livelihoods;
    private final HouseholdList households = new HouseholdList();
    private EmigrantPool emigrants;
    private double weight;
    private long nextId;

    /** The part of a household that settling has left over. It starts at a half, which rounds to the nearest. */
    private double unsettled = 0.5;

    private @Nullable TickInputs tick;
    private FoodSnapshot snapshot;
    private @Nullable DestinationChooser destinations;

    Households(Grid grid, double[] densityKm2, double weight, long seed, double start) {
        this.grid = grid;
        this.weight = weight;
        this.seed = seed;
        members = new long[grid.cells()];
        livelihoods = new Livelihood[members.length];
        emigrants = new EmigrantPool(members.length);
        flowCounts = new FlowCounts(members.length);
        settle(cell -> grid.isInside(cell) ? CellValues.at(densityKm2, cell) : 0, start);
        flowCounts.reset();
        firstMembers = members.clone();
        snapshot = new FoodSnapshot(new double[members.length], firstMembers, weight);
    }

    @Override
    public void assess(Land land, TickInputs tick) {
        this.tick = tick;
        double[] tonnes = new double[members.length];
        Arrays.setAll(tonnes, cell -> tick.effects().isFenced(cell) ? 0 : land.biomass(cell) * grid.cellKm2());
        snapshot = new FoodSnapshot(tonnes, members.clone(), weight);
        if (destinations != null && destinations.follows(tick.rules())) {
            destinations.update(snapshot);
        } else {
            destinations = null;
        }
        long[] harvesters = harvesters(tick.rules());
        Arrays.setAll(livelihoods, cell -> livelihood(land, tick, cell, harvesters[cell]));
    }

    /** What a cell would offer its people in a tick that started now. It changes nothing. */
    public Livelihood livelihood(Land land, TickInputs tick, int cell) {
        return livelihood(land, tick, cell, harvesters(tick.rules())[cell]);
    }

    private Livelihood livelihood(Land land, TickInputs tick, int cell, long harvesters) {
        // A new fence starves nobody before they have had their chance to leave.
        boolean cutOff = tick.number() > 0 && tick.effects().wasFenced(cell);
        double food = cutOff ? 0 : land.biomass(cell) * grid.cellKm2();
        double x = FoodSnapshot.perPerson(food, members[cell], weight);
        return Livelihood.of(
                tick.rules(), food, x, harvesters * weight, tick.effects().aid(cell));
    }

    private long[] harvesters(PeopleRules rules) {
        long[] harvesters = members.clone();
        if (!rules.moversHarvest()) {
            households.all().stream()
                    .filter(Household::isMover)
                    .forEach(mover -> harvesters[mover.cell()] -= mover.members());
        }
        return harvesters;
    }

    @Override
    public double[] harvestRates() {
        double[] rates = new double[members.length];
        Arrays.setAll(rates, cell -> tick().effects().isFenced(cell) ? 0 : livelihoods[cell].harvestRate());
        return rates;
    }

    @Override
    public void live(SimState state, TickInputs tick) {
        flowCounts.beginTick();
        List<Departure> fleeing = new ArrayList<>();
        List<Household> leaving = new ArrayList<>();
        households.visitAll(household -> {
            household.step(state);
            flowCounts.count(PeopleFlow.BIRTHS, household.cell(), household.born);
            flowCounts.count(PeopleFlow.DEATHS, household.cell(), household.died);
            flowCounts.count(PeopleFlow.FAMINE_DEATHS, household.cell(), household.starved);
            members[household.cell()] += household.born - household.died;
            Departure departure = household.takeDeparture();
            if (departure != null && departure.flees) {
                fleeing.add(departure);
            } else if (departure != null && departure.passesBorder) {
                leaving.add(household);
            }
            return departure != null || household.members() == 0 || household.members() > Household.LARGEST_SIZE;
        });
        double end = tick.time() + tick.years();
        long[] arrivals = placeRefugees(fleeing, leaving, end);
        emigrants.forget(end);
        for (int cell = 0; cell < members.length; cell++) {
            immigrate(cell, arrivals[cell], end);
        }
        for (Household household : leaving) {
            move(household, Household.OUTSIDE, end);
            emigrants.add(household);
        }
        settle(tick.effects()::settlers, end);
        households.update(() -> nextId++);
    }

    /** Finds places for those in distress, in random order, and sends the rest to the border. Returns each cell's arrivals. */
    private long[] placeRefugees(List<Departure> fleeing, List<Household> leaving, double time) {
        fleeing.stream()
                .sorted(Comparator.comparingInt(departure -> departure.from))
                .forEachOrdered(departure -> departure.wanted = destinations().draw(departure.from, departure.choice));
        fleeing.sort(Comparator.comparingDouble(departure -> departure.lot));
        long[] arrivals = new long[members.length];
        for (Departure departure : fleeing) {
            Household household = departure.household;
            int to = departure.wanted;
            if (to != Household.OUTSIDE
                    && snapshot.x(to, arrivals[to] + household.members()) > snapshot.x(departure.from)) {
                arrivals[to] += household.members();
                move(household, to, time);
            } else if (departure.passesBorder) {
                leaving.add(household);
            } else {
                flowCounts.trap(departure.from, household.members(), tick().trappedYears());
            }
        }
        return arrivals;
    }

    private void immigrate(int cell, long movers, double time) {
        double chance = -livelihoods[cell].migrationRate()
                * tick().years()
                * tick().rules().borderOpenness();
        if (chance <= 0 || tick().effects().isFenced(cell)) {
            return;
        }
        boolean deserted = snapshot.members()[cell] < DESERTED * firstMembers[cell];
        double expected = chance * (deserted ? emigrants.members(cell) : snapshot.members()[cell]);
        UniformRandomProvider random = RandomStreams.ARRIVALS.open(seed, tick().number(), cell);
        for (long arrived = 0; arrived < expected; ) {
            Household returning = emigrants.next(cell);
            int size = returning == null ? Household.USUAL_SIZE : returning.members();
            boolean barred =
                    deserted && (returning == null || snapshot.x(cell, movers + arrived + size) <= RETURN_ABOVE_X);
            if (barred || (arrived + size > expected && random.nextDouble() * size >= expected - arrived)) {
                return;
            }
            if (returning == null) {
                found(cell, time);
                flowCounts.move(Household.OUTSIDE, cell, size);
            } else {
                emigrants.removeNext(cell);
                move(returning, cell, time);
                households.add(returning);
            }
            arrived += size;
        }
    }

    /** Founds households for a map of densities, carrying fractions from cell to cell. */
    private void settle(IntToDoubleFunction densityKm2, double time) {
        for (int cell = 0; cell < members.length; cell++) {
            unsettled += densityKm2.applyAsDouble(cell) * grid.cellKm2() / (weight * Household.USUAL_SIZE);
            for (; unsettled >= 1; unsettled--) {
                found(cell, time);
                flowCounts.count(PeopleFlow.SETTLERS, cell, Household.USUAL_SIZE);
            }
        }
    }

    private void found(int cell, double time) {
        households.add(new Household(this, nextId++, Household.USUAL_SIZE, cell, time));
        members[cell] += Household.USUAL_SIZE;
    }

    private void move(Household household, int to, double time) {
        if (household.cell() != Household.OUTSIDE) {
            members[household.cell()] -= household.members();
        }
        if (to != Household.OUTSIDE) {
            members[to] += household.members();
        }
        flowCounts.move(household.cell(), to, household.members());
        household.moveTo(to, time);
    }

    TickInputs tick() {
        return Objects.requireNonNull(tick, "households act only after they have assessed the land");
    }

    long seed() {
        return seed;
    }

    private DestinationChooser destinations() {
        if (destinations == null) {
            destinations = new DestinationChooser(grid, tick().rules(), snapshot);
        }
        return destinations;
    }

    /** What a cell offered when it was last assessed. */
    Livelihood livelihood(int cell) {
        return livelihoods[cell];
    }

    /** The agents now in the region. */
    public List<Household> agents() {
        return households.all();
    }

    /** How many like households each agent stands for. */
    public double weight() {
        return weight;
    }

    @Override
    public double people() {
        return weight * Arrays.stream(members).sum();
    }

    @Override
    public double people(Region region) {
        return weight
                * Arrays.stream(region.cells()).mapToLong(cell -> members[cell]).sum();
    }

    @Override
    public double peoplePerKm2(int cell) {
        return weight * members[cell] / grid.cellKm2();
    }

    @Override
    public double total(PeopleFlow flow) {
        return weight * flowCounts.total(flow);
    }

    @Override
    public double total(PeopleFlow flow, Region region) {
        return weight * flowCounts.total(flow, region);
    }

    @Override
    public double trappedYears(Region region) {
        return weight * flowCounts.trappedYears(region);
    }

    @Override
    public List<Move> moves() {
        return flowCounts.moves(weight);
    }

    @Override
    public void resetTotals() {
        flowCounts.reset();
    }

    @Override
    public void save(SavedState out) {
        out.putNumbers("weight", weight).putCounts("next_id", nextId).putNumbers("unsettled", unsettled);
        out.putCounts("members", members).putCounts("first_members", firstMembers);
        flowCounts.save(out);
        List<Household> all = new ArrayList<>(agents());
        emigrants.all().forEach(all::add);
        HouseholdSerialiser.save(all, out.group("households"));
    }

    @Override
    public void restore(SavedState in) {
        nextId = in.count("next_id");
        unsettled = in.number("unsettled");
        in.fill("members", members);
        in.fill("first_members", firstMembers);
        // Until somebody has come, the weight is still the scenario's to choose.
        weight = nextId > 0 ? in.number("weight") : weight;
        flowCounts.restore(in);

        households.clear();
        emigrants = new EmigrantPool(members.length);
        for (Household household : HouseholdSerialiser.restore(this, in.group("households"))) {
            if (household.cell() == Household.OUTSIDE) {
                emigrants.add(household);
            } else {
                households.add(household);
            }
        }
    }
}
