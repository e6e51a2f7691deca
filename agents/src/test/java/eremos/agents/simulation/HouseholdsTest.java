package eremos.agents.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.agents.events.Event;
import eremos.agents.people.Household;
import eremos.agents.people.Households;
import eremos.agents.people.PeopleFlow;
import eremos.agents.people.PeopleRules;
import eremos.agents.people.Population;
import eremos.agents.weather.UniformRain;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule on its own, against numbers worked out by hand. Margins are about three standard errors. */
class HouseholdsTest {
    /** One tick in a row of 10 km cells, without births or deaths. The first holds 600,000 people, in 100,000 agents. */
    private static TestLandscape row(double... biomass) {
        TestLandscape world = new TestLandscape();
        world.grid = new Grid(biomass.length, 1, 10_000, false);
        double[] density = new double[biomass.length];
        density[0] = 6000;
        world.withHouseholds(100_000, density);
        world.initial = Map.of("B", biomass);
        world.parameters.put("K", CellValues.of(1e9));
        world.years = 0.5;
        world.births = 0;
        world.death = TestLandscape.flat(0);
        return world;
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0.125, 0", "0, 1, 0, 0.1125", "0.4, 1, 0.05, 0.0675", "1, 0.5, 0.0625, 0"})
    void theBorderTrapsOnlyThoseInDistress(double openness, double mobility, double left, double trapped) {
        // At x = 1, 25% leave in a year, and 2.5 points of that are ordinary.
        TestLandscape world = row(6000);
        world.openness = openness;
        world.mobility = mobility;
        Population people = world.run().population();
        assertThat(people.total(PeopleFlow.EMIGRANTS) / 600_000).isCloseTo(left, within(0.003));
        assertThat(people.total(PeopleFlow.TRAPPED) / 600_000).isCloseTo(trapped, within(0.003));
    }

    @Test
    void gravityWeighsTheGainAgainstTheDistanceWithinRange() {
        TestLandscape world = row(6000, 1e6, 1e6, 1e6);
        world.rangeKm = 25;
        Population people = world.run().population();
        assertThat(people.total(PeopleFlow.MOVED) / 600_000).isCloseTo(0.1125, within(0.003));
        assertThat(people.peoplePerKm2(2) / people.peoplePerKm2(1))
                .isCloseTo(Math.exp(-3 * 10 / 25.0), withinPercentage(7));
        assertThat(people.peoplePerKm2(3)).isZero();
    }

    @Test
    void radiationWeighsTheBiomassThereAgainstThatOnTheWay() {
        TestLandscape world = row(6000, 6000, 24_000);
        world.destination = "radiation";
        Population people = world.run().population();
        // In units of the biomass at home: 1 / (1 * 2) for the near cell, and 4 / (2 * 6) for the far one.
        assertThat(people.peoplePerKm2(2) / people.peoplePerKm2(1)).isCloseTo(2 / 3.0, withinPercentage(6));
    }

    @Test
    void aFormulaOfOnesOwnWeighsTheCellsAndRulesSomeOut() {
        TestLandscape world = row(6000, 1e6, 1e6, 1e6, 1e6);
        world.destination = "(30 - km) * people_here";
        Population people = world.run().population();
        assertThat(people.peoplePerKm2(2) / people.peoplePerKm2(1)).isCloseTo(10 / 20.0, withinPercentage(6));
        assertThat(people.peoplePerKm2(3) + people.peoplePerKm2(4)).isZero();
    }

    @Test
    void underTheOutsideRuleNobodyLooks() {
        TestLandscape world = row(6000, 1e6);
        world.destination = "outside";
        assertThat(world.run().population().total(PeopleFlow.MOVED)).isZero();
    }

    @Test
    void aCellTakesMoversOnlyWhileItOffersMoreThanTheirHome() {
        // 10,000 t keep x above 1 for fewer than 10,000 people, and so for 1,666 households.
        TestLandscape world = row(6000, 100);
        world.openness = 0;
        Population people = world.run().population();
        assertThat(people.total(PeopleFlow.MOVED)).isEqualTo(9996);
        assertThat(people.total(PeopleFlow.TRAPPED) + 9996).isCloseTo(0.1125 * 600_000, withinPercentage(3));
    }

    @Test
    void famineKillsInProportionToTheShortfall() {
        // The need is 6,000 t/km² and the land gives at most 1,500.
        TestLandscape world = row(750);
        world.famine = 0.2;
        world.mobility = 0;
        Population people = world.run().population();
        assertThat(people.total(PeopleFlow.FAMINE_DEATHS) / 600_000).isCloseTo(0.2 * 0.75 * 0.5, within(0.001));
        assertThat(people.total(PeopleFlow.DEATHS)).isEqualTo(people.total(PeopleFlow.FAMINE_DEATHS));
        assertThat(world.event(Event.Kind.AID_T_PER_PERSON, 0.75, 1900, 1901)
                        .run()
                        .population()
                        .total(PeopleFlow.DEATHS))
                .isZero();
    }

    @Test
    void aFencedCellIsEmptiedAndNeitherHarvestedNorSettled() {
        TestLandscape world = row(600_000, 600_000)
                .event(Event.Kind.FENCE, 1, 1900, 1901, 0)
                .event(Event.Kind.SETTLERS_KM2, 60, 1900, 1900);
        Simulation run = world.run();
        assertThat(run.land().harvested()).isZero();
        assertThat(run.population().peoplePerKm2(0)).isZero();
        assertThat(run.population().peoplePerKm2(1)).isEqualTo(6060);
    }

    @Test
    void moversMayBeKeptFromHarvesting() {
        TestLandscape world = row(600_000, 600_000).event(Event.Kind.FENCE, 1, 1900, 1901, 0);
        world.years = 1;
        assertThat(world.run().land().harvested()).isPositive();
        world.moversHarvest = false;
        Simulation run = world.run();
        assertThat(run.land().harvested()).isZero();
        Households people = (Households) run.population();
        // All 6,000 have moved here. The 5% who come from outside at the end will be the first to harvest.
        assertThat(people.peoplePerKm2(1)).isEqualTo(6300);
        people.assess(run.land(), run.nextTick());
        double need = PeopleRules.DEFAULTS.table("consumption").at(run.land().biomass(1) / 6300);
        assertThat(people.harvestRates()[1] * run.land().biomass(1) / need).isCloseTo(300, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.05", "0.5, 0.025", "0, 0"})
    void peopleComeWhereThereIsPlenty(double openness, double share) {
        TestLandscape world = row(600_000);
        world.openness = openness;
        assertThat(world.run().population().total(PeopleFlow.IMMIGRANTS)).isCloseTo(share * 600_000, within(6.0));
    }

    @ParameterizedTest
    @CsvSource({"1910, true", "1931, false"})
    void aDesertedCellDrawsOnlyThoseWhoLeftItWithinThirtyYears(double reopened, boolean theyReturn) {
        TestLandscape world = new TestLandscape().withHouseholds(1000, 5).event(Event.Kind.FENCE, 1, 1900, reopened);
        world.years = reopened - 1900 + 0.5;
        Households people = (Households) world.run().population();
        assertThat(people.people())
                .isCloseTo(theyReturn ? 0.05 * people.total(PeopleFlow.EMIGRANTS) : 0, within(theyReturn ? 0.011 : 0));
        assertThat(people.agents())
                .allSatisfy(household -> assertThat(household.history())
                        .extracting(Household.Stay::cell)
                        .containsExactly(0, Household.OUTSIDE, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gravity", "radiation", "outside"})
    void peopleAddUpExactlyAtEveryTick(String rule) {
        TestLandscape world = new TestLandscape();
        world.grid = new Grid(4, 3, 7000, true);
        world.withHouseholds(1500, 7.3)
                .event(Event.Kind.SETTLERS_KM2, 30, 1910, 1915, 0, 1, 2)
                .event(Event.Kind.FENCE, 1, 1920, 1925, 5);
        world.rain = new UniformRain(100, 700);
        world.destination = rule;
        world.openness = 0.6;
        world.famine = 0.2;
        world.years = 70;
        Simulation simulation = world.simulation();
        Households people = (Households) simulation.population();
        double first = people.people();
        simulation.addObserver(run -> {
            assertThat(people.people())
                    .isEqualTo(first
                            + people.total(PeopleFlow.BIRTHS)
                            - people.total(PeopleFlow.DEATHS)
                            + people.total(PeopleFlow.IMMIGRANTS)
                            + people.total(PeopleFlow.SETTLERS)
                            - people.total(PeopleFlow.EMIGRANTS))
                    .isEqualTo(people.weight()
                            * people.agents().stream()
                                    .mapToInt(Household::members)
                                    .sum());
            assertThat(people.agents()).allMatch(household -> household.members() >= 1 && household.members() <= 12);
        });
        simulation.run();
        assertThat(people.total(PeopleFlow.SETTLERS)).isCloseTo(30 * 5 * 3 * 49, withinPercentage(0.1));
        assertThat(people.total(PeopleFlow.IMMIGRANTS)).isPositive();
        assertThat(people.total(PeopleFlow.TRAPPED)).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"1900, 1, 0", "1890, 1, 0", "1900, 0, 0.1"})
    void aFenceStarvesOnlyThoseWhoStayBehindIt(double from, double openness, double starved) {
        // Those shut in get nothing in the second tick, which kills 0.2 a year for half a year.
        TestLandscape world = row(600_000).event(Event.Kind.FENCE, 1, from, 1901);
        world.famine = 0.2;
        world.openness = openness;
        world.years = 1;
        assertThat(world.run().population().total(PeopleFlow.FAMINE_DEATHS) / 600_000)
                .isCloseTo(starved, within(starved / 80));
    }
}
