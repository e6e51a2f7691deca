package eremos.findings;

import eremos.experiment.MemberResult;
import eremos.statistics.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Quantiles through time of the series of some runs. */
final class Bands {
    static final double[] SHARES = {0.05, 0.25, 0.5, 0.75, 0.95};

    /** The runs' values at one time, by {@link #SHARES}. */
    record Slice(double time, int runs, double mean, double[] quantiles) {}

    private final List<MemberResult> runs = new ArrayList<>();

    void add(MemberResult result) {
        if (result.parts().containsKey(MemberResult.TIMES)) {
            runs.add(result);
        }
    }

    List<String> variables() {
        return runs.stream()
                .limit(1)
                .flatMap(run -> run.parts().keySet().stream())
                .filter(name -> name.startsWith(MemberResult.SERIES))
                .map(name -> name.substring(MemberResult.SERIES.length()))
                .toList();
    }

    /** Runs of different lengths count at the times that they have. */
    List<Slice> of(String variable) {
        NavigableMap<Double, DoubleStream.Builder> byTime = new TreeMap<>();
        for (MemberResult run : runs) {
            double[] times = run.part(MemberResult.TIMES);
            double[] values = run.part(MemberResult.SERIES + variable);
            for (int i = 0; i < values.length; i++) {
                byTime.computeIfAbsent(times[i], time -> DoubleStream.builder()).add(values[i]);
            }
        }
        return byTime.entrySet().stream()
                .map(entry -> {
                    double[] values = entry.getValue().build().toArray();
                    return new Slice(
                            entry.getKey(),
                            values.length,
                            Arrays.stream(values).reduce(0, Double::sum) / values.length,
                            Quantiles.of(values, SHARES));
                })
                .toList();
    }
}
