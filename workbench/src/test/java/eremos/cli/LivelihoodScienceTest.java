package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Livelihood files against figures that were worked out without Eremos. */
@Tag("slow")
class LivelihoodScienceTest {
    private static final Path TOP = Path.of(System.getProperty("eremos.top"));
    private static final String EXAMPLE =
            TOP.resolve("examples/puigdefabregas/scenario.yaml").toString();

    @TempDir
    Path folder;

    /** The expected values come from a separate program, with one herd in one cell under Sudan's recorded rain. */
    @ParameterizedTest
    @CsvSource({"250, 1, 8.7, 43, 6.7", "250, 3, 20.5, 80, 4.6", "350, 2, 20.7, 17, 17.1", "350, 6, 42.0, 56, 32.1"})
    void aHerdInOneCellMeetsItsTable(int rain, int density, double in1965, double percentLost, double in1998)
            throws IOException {
        CliFixture cli = new CliFixture(folder);
        Files.copy(TOP.resolve("configs/scenarios/data/sudan.csv"), folder.resolve("sudan.csv"));
        cli.write("herd.yaml", """
                name: herd
                max_harvest_rate: 12
                terms:
                  reach: biomass^2 / (biomass^2 + 20^2)
                  sell: 0.05 + 0.1 * min(1, max(0, herd / (4.5 * members) - 1))
                types:
                  herder:
                    demand: 2.3 * herd * reach
                    stocks:
                      herd:
                        initial: 27
                        rate: herd * (0.2 * condition - 0.03 - 2.5 * max(0, 1 - condition / 0.6)^2 - sell)
                      condition: {initial: 0.9, rate: (reach - condition) / 0.25, split: copy}
                """);
        String scenario = cli.write("cell.yaml", """
                time: {start: 1901, years: 98, spin_up_years: 30, ticks_per_year: 12}
                land: {model: rangeland, grid: {columns: 1, rows: 1, cell_m: 1000}}
                climate:
                  rain: {kind: record, file: sudan.csv, mean_mm: %d, season: [0, 0, 0, 0, 20, 50, 150, 220, 100, 10, 0, 0]}
                people: {livelihood: herd.yaml, density_km2: %d, agents: 1}
                """.formatted(rain, density));
        double[] herd = cli.run(scenario, "--no-report").column("total_herd");
        // A year's row holds the state at its end, and the first row that at the start of 1901.
        double low = Arrays.stream(herd, 1981 - 1900, 1990 - 1900).min().orElseThrow();
        assertThat(herd[1965 - 1900]).isCloseTo(in1965, withinPercentage(5));
        assertThat(100 * (1 - low / herd[1981 - 1900])).isCloseTo(percentLost, withinPercentage(5));
        assertThat(herd[1998 - 1900]).isCloseTo(in1998, withinPercentage(5));
    }

    /** The state at the start of each year, by the classical Runge-Kutta method with 100 steps a year. */
    private static double[][] solve(UnaryOperator<double[]> rates, int years, double... first) {
        double[][] yearly = new double[years + 1][];
        double[] y = first;
        for (int step = 0; step <= 100 * years; step++) {
            if (step % 100 == 0) {
                yearly[step / 100] = y;
            }
            double[] a = rates.apply(y);
            double[] b = rates.apply(plus(y, 0.005, a));
            double[] c = rates.apply(plus(y, 0.005, b));
            double[] d = rates.apply(plus(y, 0.01, c));
            y = plus(plus(plus(plus(y, 0.01 / 6, a), 0.01 / 3, b), 0.01 / 3, c), 0.01 / 6, d);
        }
        return yearly;
    }

    private static double[] plus(double[] y, double step, double[] rate) {
        return CellValues.sum(y, CellValues.scaled(rate, step));
    }

    private static double worstError(double[] found, double[][] expected, int variable) {
        return IntStream.range(0, expected.length)
                .mapToDouble(year -> Math.abs(found[year] / expected[year][variable] - 1))
                .max()
                .orElseThrow();
    }

    @Test
    void puigdefabregasPeopleFollowHisEquationsMoreCloselyWithMoreAgents() throws IOException {
        double[][] expected = solve(
                y -> {
                    double gradient = y[0] / y[1] - 15;
                    return new double[] {
                        0.5 * y[0] * (1 - y[0] / 1000) - 3 * y[1] * (1 - Math.exp(-0.002 * y[0])),
                        y[1] * (0.05 * (1 - Math.exp(-0.003 * y[0])) - 0.02) + gradient / (gradient > 0 ? 100 : 10)
                    };
                },
                80,
                1000,
                10);
        CliFixture cli = new CliFixture(folder);
        CliFixture.Result many = cli.run(EXAMPLE, "--no-report", "time.years=80");
        CliFixture.Result few = cli.run(EXAMPLE, "--no-report", "time.years=80", "people.agents=10");
        double error = worstError(many.column("people_km2"), expected, 1);
        assertThat(error).isLessThan(0.02).isLessThan(worstError(few.column("people_km2"), expected, 1) / 3);
        assertThat(worstError(many.column("biomass_t_km2"), expected, 0)).isLessThan(0.02);
        assertThat(many.column("immigrants")[1]).isPositive();
        assertThat(many.column("emigrants")[80]).isPositive();
    }

    /** Charcoal burners, whose kilns grow with their profit at a price that their own sales lower. Nothing in it is random. */
    @Test
    void stocksFollowTheirEquationsMoreCloselyWithShorterTicks() throws IOException {
        CliFixture cli = new CliFixture(folder);
        Files.copy(TOP.resolve("examples/puigdefabregas/resource.yaml"), folder.resolve("resource.yaml"));
        cli.write("burners.yaml", """
                name: burners
                terms: {wood: 0.02 * kilns * R, price: 1 / (1 + total(wood) / cell_km2 / 80)}
                types:
                  burner:
                    members: 5
                    demand: wood
                    stocks:
                      kilns: {initial: 1, rate: 0.02 * cash - 0.1 * kilns}
                      cash: {initial: 10, rate: price * wood - 0.8 * cash}
                """);
        String scenario = cli.write("burning.yaml", """
                time: {years: 40}
                land: {model: resource.yaml, grid: {columns: 1, rows: 1, cell_m: 1000}}
                climate: {rain: {kind: constant, mean_mm: 1}}
                people: {livelihood: burners.yaml, density_km2: 10, agents: 2}
                solver: {tolerance: 1e-6}
                """);
        // The resource, and the kilns and cash of both households together.
        double[][] expected = solve(
                y -> {
                    double wood = 0.02 * y[1] * y[0];
                    return new double[] {
                        0.5 * y[0] * (1 - y[0] / 1000) - wood,
                        0.02 * y[2] - 0.1 * y[1],
                        wood / (1 + wood / 80) - 0.8 * y[2]
                    };
                },
                40,
                1000,
                2,
                20);
        double coarse = worstError(cli.run(scenario, "--no-report").column("total_kilns"), expected, 1);
        CliFixture.Result monthly = cli.run(scenario, "--no-report", "time.ticks_per_year=12");
        assertThat(worstError(monthly.column("total_kilns"), expected, 1))
                .isLessThan(0.01)
                .isBetween(coarse / 8, coarse / 4);
        assertThat(worstError(monthly.column("total_cash"), expected, 2)).isLessThan(0.01);
        assertThat(worstError(monthly.column("biomass_t_km2"), expected, 0)).isLessThan(0.01);
    }
}
