package eremos.agents.people;

import eremos.agents.livelihood.FirstValue;
import eremos.agents.livelihood.HouseholdType;
import eremos.common.grid.CellValues;
import eremos.common.random.RandomStreams;
import eremos.common.state.SavedState;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Founds households, and gives them their first traits and stocks. */
final class HouseholdFactory {
    private static final double[] NO_VALUES = {};

    private final Households people;

    /** By type, a map of its share of the people who settle. */
    private final List<double[]> shares;

    /** By type, the part of a household that settling has left over. It starts at a half, which rounds to the nearest. */
    private final double[] unsettled;

    private long nextId;

    HouseholdFactory(Households people, List<double[]> shares) {
        this.people = people;
        this.shares = shares;
        unsettled = new double[shares.size()];
        Arrays.fill(unsettled, 0.5);
    }

    /** Founds households of every type, by their shares of some densities of people. */
    void settle(IntToDoubleFunction densityKm2, double time, PeopleRules rules) {
        for (int type = 0; type < shares.size(); type++) {
            double[] share = shares.get(type);
            settle(type, cell -> densityKm2.applyAsDouble(cell) * CellValues.at(share, cell), time, rules);
        }
    }

    /** Founds households of one type, carrying fractions from cell to cell. */
    void settle(int type, IntToDoubleFunction densityKm2, double time, PeopleRules rules) {
        int size = rules.livelihood().types().get(type).members();
        for (int cell = 0; cell < people.members.length; cell++) {
            unsettled[type] += densityKm2.applyAsDouble(cell) * people.grid.cellKm2() / (people.weight() * size);
            for (; unsettled[type] >= 1; unsettled[type]--) {
                found(type, cell, time, "", rules);
                people.flowCounts.count(PeopleFlow.SETTLERS, cell, size);
            }
        }
    }

    /** The type of a household that comes to a cell, drawn so that each type gets its share of the people. */
    int drawType(int cell, UniformRandomProvider random) {
        if (shares.size() == 1) {
            return 0;
        }
        double[] households = new double[shares.size()];
        Arrays.setAll(
                households,
                type -> CellValues.at(shares.get(type), cell)
                        / people.livelihood().types().get(type).members());
        Arrays.parallelPrefix(households, Double::sum);
        double point = random.nextDouble() * households[households.length - 1];
        return IntStream.range(0, households.length)
                .filter(type -> point < households[type])
                .findFirst()
                .orElse(0);
    }

    void found(int type, int cell, double time, String move, PeopleRules rules) {
        int size = rules.livelihood().types().get(type).members();
        int variables = rules.livelihood().variables().size();
        Household.Stay stay = new Household.Stay(cell, time, move, Float.NaN, null);
        Household household = new Household(
                people, newId(), type, size, stay, cell, false, variables == 0 ? NO_VALUES : new double[variables]);
        if (variables > 0) {
            giveFirstValues(household, place -> true, time, rules);
        }
        people.households.add(household);
        people.members[cell] += size;
    }

    /** It keeps the traits and stocks that both types have, loses the others, and gets first values of the new type's. */
    void changeType(Household household, int type, TickInputs tick) {
        HouseholdType old = household.rules();
        household.setType(type);
        for (int place = 0; place < people.livelihood().variables().size(); place++) {
            if (!household.rules().has(place)) {
                household.set(place, 0);
            }
        }
        for (HouseholdType.Stock stock : household.rules().stocks()) {
            household.set(stock.place(), stock.bounded(household.value(stock.place())));
        }
        giveFirstValues(household, place -> !old.has(place), tick.time(), tick.rules());
    }

    private void giveFirstValues(Household household, IntPredicate lacks, double time, PeopleRules rules) {
        for (HouseholdType.Trait trait : household.rules().traits()) {
            if (lacks.test(trait.place())) {
                household.set(trait.place(), draw(trait.value(), trait.place(), household, time, rules));
            }
        }
        for (HouseholdType.Stock stock : household.rules().stocks()) {
            if (lacks.test(stock.place())) {
                household.set(
                        stock.place(), stock.bounded(draw(stock.initial(), stock.place(), household, time, rules)));
            }
        }
    }

    private double draw(FirstValue draw, int place, Household household, double time, PeopleRules rules) {
        double value = draw.from(RandomStreams.FIRST_VALUES.open(people.seed, place, household.id()), symbol -> {
            HouseholdValue own = HouseholdValue.named(symbol, rules.livelihood());
            return own == null ? CellValues.at(rules.value(symbol), household.cell()) : own.of(household, time);
        });
        if (!Double.isFinite(value)) {
            throw draw.arguments().get(0).failure(value, household.describe(), time);
        }
        return value;
    }

    long newId() {
        return nextId++;
    }

    /** Whether any household has been founded. */
    boolean hasBegun() {
        return nextId > 0;
    }

    void save(SavedState out) {
        out.putCounts("next_id", nextId).putNumbers("unsettled", unsettled);
    }

    void restore(SavedState in) {
        nextId = in.count("next_id");
        in.fill("unsettled", unsettled);
    }
}
