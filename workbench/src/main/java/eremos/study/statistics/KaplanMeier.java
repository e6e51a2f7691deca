package eremos.study.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The Kaplan-Meier estimate of the time to an event, from runs of which some ended without it. */
public final class KaplanMeier {
    /** The share that has not yet met the event just after a time, and the runs that were at risk then. */
    public record Step(double time, int atRisk, int events, int censored, Estimate survival) {}

    /** By time: the events, and the runs that ended without one. */
    private final NavigableMap<Double, int[]> endings = new TreeMap<>();

    private int runs;
    private int events;

    public void add(double time, boolean happened) {
        endings.computeIfAbsent(time, key -> new int[2])[happened ? 0 : 1]++;
        runs++;
        events += happened ? 1 : 0;
    }

    public int runs() {
        return runs;
    }

    public int events() {
        return events;
    }

    /** The survival before any run has ended, with the interval that the curve has while it is at 1. */
    public Estimate start(double designEffect) {
        return Estimate.wilson(1, runs / designEffect);
    }

    /**
     * The curve, with Greenwood's variance on the log-log scale. That has no width at 1 or 0, where Wilson's interval
     * stands in.
     *
     * @param designEffect the number of runs divided by the effective sample size
     */
    public List<Step> curve(double designEffect) {
        List<Step> steps = new ArrayList<>();
        int atRisk = runs;
        double survival = 1;
        double greenwood = 0;
        for (Map.Entry<Double, int[]> ending : endings.entrySet()) {
            int now = ending.getValue()[0];
            double effectiveRuns = atRisk / survival / designEffect;
            survival *= (atRisk - now) / (double) atRisk;
            greenwood += designEffect * now / ((double) atRisk * (atRisk - now));
            double power = StrictMath.exp(Estimate.Z * Math.sqrt(greenwood) / -StrictMath.log(survival));
            Estimate estimate = survival == 1 || survival == 0
                    ? Estimate.wilson(survival, effectiveRuns)
                    : new Estimate(survival, StrictMath.pow(survival, power), StrictMath.pow(survival, 1 / power));
            steps.add(new Step(ending.getKey(), atRisk, now, ending.getValue()[1], estimate));
            atRisk -= now + ending.getValue()[1];
        }
        return steps;
    }

    /** The first times at which the curve and its bounds are down to a half; NaN for one that never is. */
    public Estimate median(double designEffect) {
        List<Step> steps = curve(designEffect);
        return new Estimate(
                firstAtHalf(steps, Estimate::value),
                firstAtHalf(steps, Estimate::low),
                firstAtHalf(steps, Estimate::high));
    }

    private static double firstAtHalf(List<Step> steps, ToDoubleFunction<Estimate> curve) {
        return steps.stream()
                .filter(step -> curve.applyAsDouble(step.survival()) <= 0.5 + 1e-12)
                .mapToDouble(Step::time)
                .findFirst()
                .orElse(Double.NaN);
    }
}
