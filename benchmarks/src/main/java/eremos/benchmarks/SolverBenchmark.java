package eremos.benchmarks;

import static eremos.benchmarks.CrustTask.YEARS;
import static eremos.benchmarks.Meter.print;

import eremos.kernel.VectorSupport;
import eremos.solver.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The implicit solver against Eremos's own Euler steps, on the {@link CrustTask} and one thread. */
public final class SolverBenchmark {
    /** Rounds alternate between the methods and the best counts, so that a busy moment favours neither. */
    private static final int ROUNDS = 4;

    private SolverBenchmark() {}

    public static void main(String[] arguments) {
        Method.Euler euler = new Method.Euler(CrustTask.largestStableStep());
        print(
                "Java %s, %d lanes. Euler's largest stable step is %.5g years.",
                Runtime.version(), VectorSupport.lanes(), euler.stepYears());
        compare("Steady rain", CrustTask.STEADY, euler);
        compare("Rain that changes every year", CrustTask.CHANGING, euler);
    }

    private static void compare(String title, double[] rain, Method.Euler euler) {
        double[] converged = CrustTask.converged(rain);
        List<Method> methods = List.of(
                CrustTask.cheapest(CrustTask.tolerances(), rain, converged),
                CrustTask.cheapest(CrustTask.fixedSteps(), rain, converged));
        double eulerSeconds = Double.POSITIVE_INFINITY;
        Map<Method, CrustTask.Result> best = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            // Every Euler step costs the same, so one year tells the cost of twenty.
            eulerSeconds = Math.min(eulerSeconds, CrustTask.run(euler, rain, 1).secondsPerYear());
            methods.forEach(
                    method -> best.merge(method, CrustTask.run(method, rain, YEARS), CrustTask.Result::orIfFaster));
        }
        print("%n%s. Euler takes %.3f s for a simulated year.", title, eulerSeconds);
        print("%-40s steps/year  error    s/year  times faster", "method");
        for (Map.Entry<Method, CrustTask.Result> entry : best.entrySet()) {
            CrustTask.Result result = entry.getValue();
            print(
                    "%-40s %-10.1f  %.1e  %.4f  %.0f",
                    entry.getKey(),
                    result.stepsPerYear(),
                    CrustTask.error(result.biomass(), converged),
                    result.secondsPerYear(),
                    eulerSeconds / result.secondsPerYear());
        }
    }
}
