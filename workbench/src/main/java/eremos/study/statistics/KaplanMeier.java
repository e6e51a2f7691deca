package eremos.study.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The Kaplan-Meier estimate of the time to an event, from runs of which some ended without it. */
public final class KaplanMeier {
    /** The share still waiting just after a time, and the runs that were at risk then. */
    public record Step(double time, long atRisk, long events, long censored, Estimate waiting) {}

    /** By time: the events, and the runs that ended without one. */
    private final NavigableMap<Double, long[]> endings = new TreeMap<>();

    private long runs;
    private long events;

    public void add(double time, boolean happened) {
        endings.computeIfAbsent(time, key -> new long[2])[happened ? 0 : 1]++;
        runs++;
        events += happened ? 1 : 0;
    }

    public long runs() {
        return runs;
    }

    public long events() {
        return events;
    }

    /** The share waiting before any run has ended, with the interval that the curve has while it is at 1. */
    public Estimate start(double inflation) {
        return Estimate.wilson(1, runs / inflation);
    }

    /**
     * The curve, with Greenwood's variance on the log-log scale. That has no width at 1 or 0, where Wilson's interval
     * stands in.
     *
     * @param inflation the runs to each independent run's worth
     */
    public List<Step> curve(double inflation) {
        List<Step> steps = new ArrayList<>();
        long atRisk = runs;
        double waiting = 1;
        double greenwood = 0;
        for (Map.Entry<Double, long[]> ending : endings.entrySet()) {
            long now = ending.getValue()[0];
            double worth = atRisk / waiting / inflation;
            waiting *= (atRisk - now) / (double) atRisk;
            greenwood += inflation * now / ((double) atRisk * (atRisk - now));
            double power = StrictMath.exp(Estimate.Z * Math.sqrt(greenwood) / -StrictMath.log(waiting));
            Estimate estimate = waiting == 1 || waiting == 0
                    ? Estimate.wilson(waiting, worth)
                    : new Estimate(waiting, StrictMath.pow(waiting, power), StrictMath.pow(waiting, 1 / power));
            steps.add(new Step(ending.getKey(), atRisk, now, ending.getValue()[1], estimate));
            atRisk -= now + ending.getValue()[1];
        }
        return steps;
    }

    /** The first times at which the curve and its bounds are down to a half; NaN for one that never is. */
    public Estimate median(double inflation) {
        List<Step> steps = curve(inflation);
        return new Estimate(half(steps, Estimate::value), half(steps, Estimate::low), half(steps, Estimate::high));
    }

    private static double half(List<Step> steps, ToDoubleFunction<Estimate> curve) {
        return steps.stream()
                .filter(step -> curve.applyAsDouble(step.waiting()) <= 0.5 + 1e-12)
                .mapToDouble(Step::time)
                .findFirst()
                .orElse(Double.NaN);
    }
}
