package eremos.report.validation;

import static eremos.report.validation.ValidationRunner.shown;

import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** LU-CDM's logistic curve and its three cases. The report shows single runs under random rain; we take medians. */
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
        static Trajectory of(String scenario, int seed) {
            DoubleStream.Builder biomass = DoubleStream.builder();
            DoubleStream.Builder people = DoubleStream.builder();
            ValidationRunner.run(
                    scenario,
                    simulation -> {
                        biomass.add(simulation.land().meanBiomass());
                        people.add(simulation.population().people());
                    },
                    "seed=" + seed);
            return new Trajectory(biomass.build().toArray(), people.build().toArray());
        }

        double[] times() {
            return IntStream.range(0, biomass.length)
                    .mapToDouble(tick -> START + tick / 2.0)
                    .toArray();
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

    static void check(ValidationRunner runner, PaperResults findings) {
        logistic(findings);
        List<Trajectory> intact = ensemble(runner, "lucdm-no-erosion");
        double before = median(intact, run -> run.peopleAt(1946));
        double after = median(intact, run -> run.peopleAt(1952));
        findings.add(new ValidationRow(
                        "Fig. 5.4.1",
                        "Settlers raise the people from 20 to 100 (taken as within 10%)",
                        "From " + shown(3, before) + " in 1946 to " + shown(3, after) + " in 1952",
                        Math.abs(before - 20) <= 2 && Math.abs(after - 100) <= 10)
                .given(CURVES));
        findings.add(recovery("Fig. 5.4.1", "Without erosion", intact, 10, 20));
        findings.draw(() -> chart("hellden-no-erosion", "Fig. 5.4.1: no erosion", intact));
        List<Trajectory> eroding = ensemble(runner, "lucdm-erosion");
        findings.add(recovery("Fig. 5.4.2", "With erosion", eroding, 20, 40));
        findings.draw(() -> chart("hellden-erosion", "Fig. 5.4.2: erosion", eroding));
        List<Trajectory> drought = ensemble(runner, "lucdm-drought");
        List<Trajectory> fallen = collapsed(drought);
        double years = median(fallen, Trajectory::degradedYears);
        long back = fallen.stream()
                .filter(run -> Double.isFinite(run.recoveryYears()))
                .count();
        findings.add(new ValidationRow(
                        "Fig. 5.4.3",
                        "A long drought brings a desert of about 30 years (taken as 20 to 40), and the land then recovers",
                        fallen.size() + " runs collapse, for " + shown(3, years) + " years; " + back
                                + " of them recover by 2050",
                        years >= 20 && years <= 40 && 2 * back > fallen.size())
                .given(PHASE));
        findings.draw(() -> chart("hellden-drought", "Fig. 5.4.3: erosion and long droughts", drought));
    }

    private static void logistic(PaperResults findings) {
        Trajectory run = Trajectory.of("validation/logistic", 1);
        double[] biomass = run.biomass();
        double level = biomass[biomass.length - 1];
        double years =
                Arrays.stream(biomass).filter(tonnes -> tonnes < 0.95 * level).count() / 2.0;
        findings.add(new ValidationRow(
                "Fig. 5.2.4",
                "From 10 t, biomass levels off near 800 t in 8 to 10 years (taken as 95% of the way)",
                "It levels off at " + shown(4, level) + " t, and is past 95% of that after " + shown(3, years)
                        + " years",
                Math.abs(level - 800) < 8 && years >= 8 && years <= 10));
        findings.draw(() -> new LineChart("Fig. 5.2.4: logistic growth", "Biomass (t)")
                .line("Biomass", run.times(), biomass, LineChart.GREEN)
                .figure("hellden-logistic", "The report's demonstration, with a decay of 0.2 a year."));
    }

    private static List<Trajectory> ensemble(ValidationRunner runner, String scenario) {
        return runner.each(IntStream.rangeClosed(1, RUNS).boxed().toList(), seed -> Trajectory.of(scenario, seed));
    }

    private static List<Trajectory> collapsed(List<Trajectory> runs) {
        return runs.stream().filter(Trajectory::collapses).toList();
    }

    private static double median(List<Trajectory> runs, ToDoubleFunction<Trajectory> measure) {
        return runs.stream()
                .mapToDouble(measure)
                .sorted()
                .skip(runs.size() / 2)
                .findFirst()
                .orElse(Double.NaN);
    }

    private static ValidationRow recovery(
            String where, String condition, List<Trajectory> runs, double least, double most) {
        List<Trajectory> fallen = collapsed(runs);
        double years = median(fallen, Trajectory::recoveryYears);
        return new ValidationRow(
                        where,
                        condition + ", the land recovers in " + shown(2, least) + " to " + shown(2, most) + " years",
                        shown(3, years) + " years, in the " + fallen.size() + " runs that collapse",
                        years >= least && years <= most)
                .given(CURVES);
    }

    private static Figure chart(String name, String title, List<Trajectory> runs) {
        List<Trajectory> fallen = collapsed(runs).stream()
                .sorted(Comparator.comparingDouble(Trajectory::recoveryYears))
                .toList();
        Trajectory middle = fallen.isEmpty() ? runs.get(0) : fallen.get(fallen.size() / 2);
        return new LineChart(title, "Tonnes, and people")
                .line("Biomass", middle.times(), middle.biomass(), LineChart.GREEN)
                .line("People", middle.times(), middle.people(), LineChart.PURPLE)
                .figure(name, "Of the runs that collapse, the one with the median time to recover.");
    }
}
