package eremos.agents.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.agents.events.Event;
import eremos.agents.events.Region;
import eremos.agents.people.PeopleFlow;
import eremos.agents.people.PeopleRules;
import eremos.agents.people.PeopleSetup;
import eremos.agents.people.Population;
import eremos.agents.weather.EqualMonthsRain;
import eremos.agents.weather.RainSource;
import eremos.agents.weather.UniformRain;
import eremos.common.expression.LookupTable;
import eremos.common.grid.CellValues;
import eremos.land.solver.SolverMethod;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shorter ticks follow the same rates more closely, and change nothing else. */
class MonthlyTicksTest {
    private static final LookupTable INTACT = new LookupTable(
            new double[] {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1},
            new double[] {1, 0.99, 0.975, 0.95, 0.925, 0.87, 0.805, 0.67, 0.445, 0.2, 0.005});

    /** Biomass and people under 550 mm, with no ticks at all. */
    private record Lucdm(double settlers) implements OrdinaryDifferentialEquation {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public double[] computeDerivatives(double time, double[] state) {
            PeopleRules rules = PeopleRules.DEFAULTS;
            double biomass = state[0];
            double people = state[1];
            double x = biomass / people;
            double harvest = Math.min(people * rules.table("consumption").at(x), 2 * biomass);
            return new double[] {
                biomass * 0.37 * INTACT.at(biomass / 800) + 10 - 0.15 * biomass - harvest,
                people
                                * (0.037
                                        - rules.table("death").at(x)
                                        - rules.table("migration").at(x))
                        + settlers
            };
        }
    }

    /** The largest relative error of biomass or people in any year from 1900 to 1985, by when the land is failing. */
    private static double errorAgainstTheEquations(int ticksPerYear) {
        TestLandscape world = new TestLandscape().withSettlers();
        world.ticksPerYear = ticksPerYear;
        world.method = new SolverMethod.Adaptive(1e-6);
        double[] state = {800, 20};
        double error = 0;
        try (Simulation run = world.simulation()) {
            run.start();
            for (int year = 1900; year < 1985; year++) {
                state = new DormandPrince54Integrator(1e-9, 0.1, 1e-8, 1e-8)
                        .integrate(new Lucdm(year >= 1947 && year < 1952 ? 16 : 0), new ODEState(0, state), 1)
                        .getPrimaryState();
                IntStream.range(0, ticksPerYear).forEach(tick -> run.step());
                assertThat(run.time()).isEqualTo(year + 1.0);
                error = Math.max(error, Math.abs(run.land().meanBiomass() / state[0] - 1));
                error = Math.max(error, Math.abs(run.population().peoplePerKm2(0) / state[1] - 1));
            }
        }
        return error;
    }

    @Test
    void lumpedPeopleConvergeToLucdmsEquationsInProportionToTheTick() {
        double monthly = errorAgainstTheEquations(12);
        assertThat(monthly).isLessThan(0.04);
        assertThat(errorAgainstTheEquations(4) / monthly).isCloseTo(3, withinPercentage(15));
        assertThat(errorAgainstTheEquations(2) / monthly).isCloseTo(6, withinPercentage(15));
    }

    private static TestLandscape village(int ticksPerYear, double years) {
        TestLandscape world = new TestLandscape().withHouseholds(10_000, 60_000);
        world.ticksPerYear = ticksPerYear;
        world.years = years;
        world.births = 0;
        world.death = TestLandscape.flat(0);
        return world;
    }

    /** A fifth of the people try to flee each year, and each failed try counts for half a year. */
    @ParameterizedTest
    @CsvSource({"2, LUMPED", "12, LUMPED", "2, HOUSEHOLDS", "12, HOUSEHOLDS"})
    void theTimeSpentTrappedDoesNotDependOnTheTick(int ticksPerYear, PeopleSetup.Kind kind) {
        TestLandscape world = village(ticksPerYear, 2);
        world.people = new PeopleSetup(kind, CellValues.of(60_000), 10_000);
        world.migration = TestLandscape.flat(0.225);
        world.openness = 0;
        Population people = world.run().population();
        assertThat(people.total(PeopleFlow.TRAPPED)).isCloseTo(0.2 * 2 * 60_000, withinPercentage(5));
        assertThat(people.trappedYears(Region.everywhere(world.grid))).isCloseTo(0.2 * 60_000, withinPercentage(5));
    }

    /** Half get across the border at each try, and a year has two tries. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 12})
    void shorterTicksGiveNoMoreTriesAtLeavingAFence(int ticksPerYear) {
        TestLandscape world = village(ticksPerYear, 1).event(Event.Kind.FENCE, 1, 1900, 1901);
        world.openness = 0.5;
        assertThat(world.run().population().people() / 60_000).isCloseTo(0.25, within(0.015));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 12})
    void householdsAreBornDieAndLeaveAtTheirYearlyRates(int ticksPerYear) {
        TestLandscape world = village(ticksPerYear, 3);
        world.births = 0.1;
        world.death = TestLandscape.flat(0.05);
        world.migration = TestLandscape.flat(0.02);
        world.withHouseholds(40_000, 60_000);
        Population people = world.run().population();
        double personYears = 60_000 * Math.expm1(3 * 0.03) / 0.03;
        // Margins are about three standard errors.
        assertThat(people.total(PeopleFlow.BIRTHS) / personYears).isCloseTo(0.1, within(0.0015));
        assertThat(people.total(PeopleFlow.DEATHS) / personYears).isCloseTo(0.05, within(0.001));
        assertThat(people.total(PeopleFlow.EMIGRANTS) / personYears).isCloseTo(0.02, within(0.0013));
    }

    /** Cleared land regains about 12 t/km² a year, and so stays under a fifth of 800 throughout. */
    @Test
    void twelveMonthsAreExactlyAYear() {
        TestLandscape world = new TestLandscape().event(Event.Kind.CLEAR, 1, 1900, 1900);
        world.people = PeopleSetup.NONE;
        world.ticksPerYear = 12;
        world.years = 5;
        RegionOutcome outcome = world.run().wholeLandscape();
        assertThat(outcome.degradedCellYears()).isEqualTo(5);
        assertThat(outcome.collapsedAt()).hasValue((12 * 1900 + 1) / 12.0);
    }

    /** LU-CDM takes each rain year's total evenly, here from April on. */
    @Test
    void aRainYearMayBeginWithinATick() {
        TestLandscape world = new TestLandscape();
        world.years = 1;
        RainSource totals = new UniformRain(100, 1000);
        world.rain = new EqualMonthsRain(totals, 4);
        double before = totals.year(1, 1899).totals()[0];
        double after = totals.year(1, 1900).totals()[0];
        assertThat(world.watch(run -> run.rainFallen()[0])[0])
                .containsExactly(new double[] {0, (before + after) / 4, after / 2}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1_000_000, -3, 0, 1984, 1_000_000})
    void everyInstantIsItsMonthsOneNumber(int start) {
        Clock clock = new Clock(start, 1001 / 12.0, 0, 12, 1);
        assertThat(clock.ticks()).isEqualTo(1001);
        for (int tick = 0; tick < 1001; tick++) {
            assertThat(Clock.monthOf(clock.time(tick))).isEqualTo(tick % 12 + 1);
            assertThat(clock.sum(clock.time(tick), clock.length(tick))).isEqualTo(clock.time(tick + 1));
            assertThat(clock.between(start, clock.time(tick))).isEqualTo(tick / 12.0);
        }
        Clock cutShort = new Clock(start, 0.1, 0, 12, 1);
        assertThat(cutShort.end()).isEqualTo(start + 0.1);
        assertThat(cutShort.length(1)).isCloseTo(0.1 - 1 / 12.0, within(1e-15));
    }
}
