package eremos.study.experiment;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunSetup;
import eremos.agents.weather.RainSource;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the arms whose replicates all have the same rain, and so are no sample of the weather. */
final class FixedRainCheck {
    private static final int YEARS = 10;
    private static final int SEEDS = 12;

    private final RunOrder plan;
    /** The arms in which no seed has yet been seen to change the rain. */
    private final BitSet fixed = new BitSet();

    FixedRainCheck(RunOrder plan) {
        this.plan = plan;
        fixed.set(0, plan.arms().size(), plan.replicates() > 1);
    }

    /** Compares seeds in the first years, and wherever an event may bring another climate. */
    void add(int arm, RunSetup setup) {
        Clock clock = setup.clock();
        DoubleStream times = DoubleStream.concat(
                        IntStream.range(0, YEARS).mapToDouble(year -> clock.start() + year),
                        setup.changes().keySet().stream().mapToDouble(time -> time))
                .filter(time -> time >= clock.start() && time < clock.end());
        if (fixed.get(arm)
                && times.anyMatch(
                        time -> varies(setup.conditionsAt(time).climate().rain(), (int) Math.floor(time)))) {
            fixed.clear(arm);
        }
    }

    private static boolean varies(RainSource rain, int year) {
        double[] first = rain.year(0, year).totals();
        return IntStream.range(1, SEEDS)
                .anyMatch(seed -> !Arrays.equals(first, rain.year(seed, year).totals()));
    }

    Optional<String> warning() {
        if (fixed.isEmpty()) {
            return Optional.empty();
        }
        String arms = fixed.stream()
                .mapToObj(arm -> "'" + plan.arms().get(arm).name() + "'")
                .collect(Collectors.joining(", ", " in ", ""));
        return Optional.of(
                "All replicates have the same rain"
                        + (fixed.cardinality() < plan.arms().size() ? arms : "")
                        + ", so their chances and intervals say nothing of other weather. To draw weather from a record, give climate.rain the key resample: {block_years: 5}.");
    }
}
