package eremos.land.analysis;

import java.util.ArrayList;
import java.util.List;

/**
 * One curve of steady states in a bifurcation diagram, with its states in order along it.
 *
 * @param periodM the period of its pattern, or 0 if its states are uniform
 */
public record Branch(List<SteadyState> states, double periodM) {
    public boolean patterned() {
        return periodM > 0;
    }

    /** Wherever the branch passes a value, interpolated between its neighbouring states. */
    public List<SteadyState> at(double value) {
        List<SteadyState> found = new ArrayList<>();
        for (int i = 1; i < states.size(); i++) {
            if ((states.get(i - 1).value() < value) != (states.get(i).value() < value)) {
                found.add(states.get(i - 1).towards(states.get(i), value));
            }
        }
        return found;
    }

    /** The parts that lie in a range. */
    List<Branch> within(double low, double high) {
        List<Branch> parts = new ArrayList<>();
        List<SteadyState> part = new ArrayList<>();
        for (int i = 1; i < states.size(); i++) {
            SteadyState from = states.get(i - 1);
            SteadyState to = states.get(i);
            if (Math.max(from.value(), to.value()) < low || Math.min(from.value(), to.value()) > high) {
                continue;
            }
            double enters = Math.max(low, Math.min(high, from.value()));
            double leaves = Math.max(low, Math.min(high, to.value()));
            if (part.isEmpty()) {
                part.add(enters == from.value() ? from : from.towards(to, enters));
            }
            part.add(leaves == to.value() ? to : from.towards(to, leaves));
            if (leaves != to.value() || i == states.size() - 1) {
                parts.add(new Branch(List.copyOf(part), periodM));
                part.clear();
            }
        }
        return parts;
    }
}
