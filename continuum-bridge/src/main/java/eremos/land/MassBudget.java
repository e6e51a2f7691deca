package eremos.land;

import java.util.Map;

/**
 * A stock and its flows since the start, as means over the land.
 *
 * @param flows gains are positive and losses negative
 */
public record MassBudget(double start, double end, Map<String, Double> flows) {
    /** The change that the flows do not explain. */
    public double residual() {
        return end - start - flows.values().stream().reduce(0.0, Double::sum);
    }

    public double relativeResidual() {
        return share(residual());
    }

    /** An amount as a share of all that the stock held and gained. */
    public double share(double amount) {
        double passed = Math.abs(start)
                + flows.values().stream().filter(flow -> flow > 0).reduce(0.0, Double::sum);
        return passed == 0 ? 0 : Math.abs(amount) / passed;
    }
}
