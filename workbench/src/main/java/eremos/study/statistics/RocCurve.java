package eremos.study.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The receiver operating characteristic: how well a score tells the runs that met an event from those that did not, at
 * every threshold.
 */
public final class RocCurve {
    /** One run. Those of one cluster are resampled together. */
    public record Case(double score, boolean happened, int cluster) {}

    private final List<Case> byFallingScore;
    private final Map<Integer, Integer> clusters = new HashMap<>();
    private final int[] units;

    public RocCurve(List<Case> cases) {
        byFallingScore = cases.stream()
                .sorted(Comparator.comparingDouble(Case::score).reversed())
                .toList();
        cases.forEach(run -> clusters.putIfAbsent(run.cluster(), clusters.size()));
        units = byFallingScore.stream()
                .mapToInt(run -> clusters.getOrDefault(run.cluster(), 0))
                .toArray();
    }

    /** The chance that a run with the event outscores one without. Ties count a half. */
    public Estimate area() {
        Estimate area = Bootstrap.of(clusters.size(), weights -> {
                    double[][] curve = curve(weights);
                    double sum = 0;
                    for (int i = 1; i < curve[0].length; i++) {
                        sum += (curve[0][i] - curve[0][i - 1]) * (curve[1][i] + curve[1][i - 1]) / 2;
                    }
                    return new double[] {byFallingScore.isEmpty() ? Double.NaN : sum};
                })
                .get(0);
        if (area.halfWidth() < 1e-9) {
            // Resampling cannot undo a perfect split, so it gets Wilson's interval at the size of the smaller class.
            long fewer = Math.min(clustersWhere(true), clustersWhere(false));
            return Estimate.wilson(Math.rint(1e9 * area.value()) / 1e9, (double) fewer);
        }
        return area;
    }

    private long clustersWhere(boolean happened) {
        return byFallingScore.stream()
                .filter(run -> run.happened() == happened)
                .map(Case::cluster)
                .distinct()
                .count();
    }

    /** The shares of false alarms, and of hits, as the threshold falls. */
    public double[][] curve() {
        int[] weights = new int[clusters.size()];
        Arrays.fill(weights, 1);
        return curve(weights);
    }

    private double[][] curve(int[] weights) {
        double[][] counts = new double[2][byFallingScore.size() + 1];
        int last = 0;
        for (int i = 0; i < byFallingScore.size(); i++) {
            if (i == 0
                    || byFallingScore.get(i).score()
                            != byFallingScore.get(i - 1).score()) {
                last++;
                counts[0][last] = counts[0][last - 1];
                counts[1][last] = counts[1][last - 1];
            }
            counts[byFallingScore.get(i).happened() ? 1 : 0][last] += weights[units[i]];
        }
        int end = last;
        return Arrays.stream(counts)
                .map(side -> Arrays.stream(side, 0, end + 1)
                        .map(count -> count / side[end])
                        .toArray())
                .toArray(double[][]::new);
    }
}
