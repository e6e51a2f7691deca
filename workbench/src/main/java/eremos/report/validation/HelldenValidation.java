package eremos.report.validation;

import static eremos.report.validation.ValidationRunner.shown;

import eremos.agents.simulation.Simulation;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Checks LU-CDM's logistic curve and its three cases against Helldén's report. That shows single runs under random
 * rain; we take medians.
 */
final class HelldenValidation {
    private static final int RUNS = 1000;
    private static final double START = 1900;
    private static final double DEGRADED_T = 200;
    private static final double RECOVERED_T = 400;
    private static final String CURVES =
            "The curves of consumption, deaths and migration are fitted to the report's text,"
                    + " these figures included, so agreement is a fit and not a test. The curve of growth on intact land is"
                    + " reconstructed too. Ours are medians of 1,000 runs. A run has collapsed below 200 t, and has recovered"
                    + " when it is back from its lowest to 400 t.";
    private static final String PHASE = "As [1]; and the cycle of rain is taken to rise through its mean in 1942.";

    /** Biomass and people on the square kilometre, at the start and after each half year. */
    private record Trajectory(double[] biomass, double[] people) {
        static Trajectory of(ValidationRunner runner, String scenario, int seed) {
            Function<Simulation, double[]> state = now ->
                    new double[] {now.land().meanBiomass(), now.population().people()};
            List<double[]> states = runner.run(scenario, now -> true, state, "seed=" + seed);
            return new Trajectory(
                    states.stream().mapToDouble(pair -> pair[0]).toArray(),
                    states.stream().mapToDouble(pair -> pair[1]).toArray());
        }

        static Points throughTime(double[] values) {
            return Points.indexed(values.length, tick -> START + tick / 2.0, tick -> values[tick]);
        }

        double peopleAt(double year) {
            return people[(int) (2 * (year - START))];
        }

        int lowest() {
            return IntStream.range(0, biomass.length)
                    .boxed()
                    .min(Comparator.comparingDouble(tick -> biomass[tick]))
                    .orElseThrow();
        }

        boolean collapses() {
            return biomass[lowest()] < DEGRADED_T;
        }

        /** Infinite if the run ends first. */
        double recoveryYears() {
            int lowest = lowest();
            return IntStream.range(lowest, biomass.length)
                    .filter(tick -> biomass[tick] >= RECOVERED_T)
                    .mapToDouble(tick -> (tick - lowest) / 2.0)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
        }

        double degradedYears() {
            return Arrays.stream(biomass).filter(tonnes -> tonnes < DEGRADED_T).count() / 2.0;
        }
    }

    private HelldenValidation() {}

    static void check(ValidationRunner runner, PaperResults results) {
        check(runner, results, RUNS);
    }

    /** With this many runs of each case. */
    static void check(ValidationRunner runner, PaperResults results, int runs) {
        logistic(runner, results);
        List<Trajectory> intact = ensemble(runner, "lucdm-no-erosion", runs);
        double before = median(intact, run -> run.peopleAt(1946));
        double after = median(intact, run -> run.peopleAt(1952));
        results.published("Fig. 5.4.1", "Settlers raise the people from 20 to 100 (taken as within 10%)", CURVES)
                .ours(
                        "From " + shown(3, before) + " in 1946 to " + shown(3, after) + " in 1952",
                        Math.abs(before - 20) <= 2 && Math.abs(after - 100) <= 10);
        recovery(results, "Fig. 5.4.1", "Without erosion", intact, 10, 20);
        results.draw(() -> chart("hellden-no-erosion", "Fig. 5.4.1: no erosion", intact));
        List<Trajectory> eroding = ensemble(runner, "lucdm-erosion", runs);
        recovery(results, "Fig. 5.4.2", "With erosion", eroding, 20, 40);
        results.draw(() -> chart("hellden-erosion", "Fig. 5.4.2: erosion", eroding));
        List<Trajectory> drought = ensemble(runner, "lucdm-drought", runs);
        List<Trajectory> collapsed = collapsed(drought);
        double years = median(collapsed, Trajectory::degradedYears);
        long recovered = collapsed.stream()
                .filter(run -> Double.isFinite(run.recoveryYears()))
                .count();
        String claim =
                "A long drought brings a desert of about 30 years (taken as 20 to 40), and the land then recovers";
        String ours = collapsed.size() + " runs collapse, for " + shown(3, years) + " years; " + recovered
                + " of them recover by 2050";
        results.published("Fig. 5.4.3", claim, PHASE)
                .ours(ours, years >= 20 && years <= 40 && 2 * recovered > collapsed.size());
        results.draw(() -> chart("hellden-drought", "Fig. 5.4.3: erosion and long droughts", drought));
    }

    private static void logistic(ValidationRunner runner, PaperResults results) {
        Trajectory run = Trajectory.of(runner, "validation/logistic", 1);
        double[] biomass = run.biomass();
        double level = biomass[biomass.length - 1];
        double years =
                Arrays.stream(biomass).filter(tonnes -> tonnes < 0.95 * level).count() / 2.0;
        String claim = "From 10 t, biomass levels off near 800 t in 8 to 10 years (taken as 95% of the way)";
        String ours = "It levels off at " + shown(4, level) + " t, and is past 95% of that after " + shown(3, years)
                + " years";
        results.published("Fig. 5.2.4", claim).ours(ours, Math.abs(level - 800) < 8 && years >= 8 && years <= 10);
        results.draw(() -> new LineChart("Fig. 5.2.4: logistic growth", "Biomass (t)")
                .line("Biomass", Trajectory.throughTime(biomass), LineChart.GREEN)
                .figure("hellden-logistic", "The report's demonstration, with a decay of 0.2 a year."));
    }

    private static List<Trajectory> ensemble(ValidationRunner runner, String scenario, int runs) {
        return runner.each(
                IntStream.rangeClosed(1, runs).boxed().toList(), seed -> Trajectory.of(runner, scenario, seed));
    }

    private static List<Trajectory> collapsed(List<Trajectory> runs) {
        return runs.stream().filter(Trajectory::collapses).toList();
    }

    private static double median(List<Trajectory> runs, ToDoubleFunction<Trajectory> measure) {
        double[] sorted = runs.stream().mapToDouble(measure).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    private static void recovery(
            PaperResults results, String where, String condition, List<Trajectory> runs, double least, double most) {
        List<Trajectory> collapsed = collapsed(runs);
        double years = median(collapsed, Trajectory::recoveryYears);
        String claim = condition + ", the land recovers in " + shown(2, least) + " to " + shown(2, most) + " years";
        String ours = shown(3, years) + " years, in the " + collapsed.size() + " runs that collapse";
        results.published(where, claim, CURVES).ours(ours, years >= least && years <= most);
    }

    private static Figure chart(String name, String title, List<Trajectory> runs) {
        List<Trajectory> collapsed = collapsed(runs).stream()
                .sorted(Comparator.comparingDouble(Trajectory::recoveryYears))
                .toList();
        Trajectory middle = collapsed.isEmpty() ? runs.get(0) : collapsed.get(collapsed.size() / 2);
        return new LineChart(title, "Tonnes, and people")
                .line("Biomass", Trajectory.throughTime(middle.biomass()), LineChart.GREEN)
                .line("People", Trajectory.throughTime(middle.people()), LineChart.PURPLE)
                .figure(name, "Of the runs that collapse, the one with the median time to recover.");
    }
}
