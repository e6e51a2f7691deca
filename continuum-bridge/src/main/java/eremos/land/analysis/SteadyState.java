package eremos.land.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A steady state on a branch: uniform, or half a period of a pattern.
 *
 * @param value of the varied quantity
 * @param state the fields of each point in turn
 * @param stability which also holds from here to the branch's next state
 */
public record SteadyState(double value, int fields, double[] state, Stability stability) {
    static SteadyState of(double[] unknowns, int fields, Stability stability) {
        int last = unknowns.length - 1;
        return new SteadyState(unknowns[last], fields, Arrays.copyOf(unknowns, last), stability);
    }

    public double[] profile(int field) {
        return IntStream.range(0, state.length / fields)
                .mapToDouble(point -> state[point * fields + field])
                .toArray();
    }

    public double peak(int field) {
        return Arrays.stream(profile(field)).max().orElseThrow();
    }

    public double mean(int field) {
        return Arrays.stream(profile(field)).average().orElseThrow();
    }

    SteadyState with(Stability other) {
        return new SteadyState(value, fields, state, other);
    }

    /** The state at a value between this one's and the next's, by linear interpolation. */
    SteadyState towards(SteadyState next, double at) {
        double share = (at - value) / (next.value - value);
        return new SteadyState(at, fields, VectorArithmetic.between(state, next.state, share), stability);
    }
}
