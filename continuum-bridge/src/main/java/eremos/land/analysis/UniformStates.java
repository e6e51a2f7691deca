package eremos.land.analysis;

import eremos.common.input.InputException;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/** Finds a model's uniform steady states, and their stability against uniform disturbances. */
public record UniformStates(Model model) {
    private static final int STARTS = 400;

    /** A landscape may ask for the greenest state in every cell. Stable states are the easiest to find. */
    private static final int STARTS_FOR_GREENEST = 40;

    /** More states than this cannot be told from a continuum of them. */
    private static final int MOST_STATES = 100;

    /** At a fold, a state is known to half the digits. A rate below this share of the fastest has no certain sign. */
    private static final double NEUTRAL = 3e-8;

    /**
     * A steady state.
     *
     * @param growthRate of the fastest-growing uniform disturbance, per year; NaN if the rates have no derivative there
     */
    public record State(double[] fields, double growthRate) {
        public boolean stable() {
            return growthRate < 0;
        }
    }

    /** The stable state with the most biomass. */
    public Optional<double[]> greenest(ToDoubleFunction<String> inputs) {
        return search(inputs, STARTS_FOR_GREENEST).stream()
                .filter(State::stable)
                .map(State::fields)
                .reduce((barer, greener) -> greener);
    }

    /** The physical states, from the barest to the greenest. */
    public List<State> all(ToDoubleFunction<String> inputs) {
        List<State> states = search(inputs, STARTS);
        if (states.size() > Math.max(MOST_STATES, 2 << model.fields().size())) {
            throw new InputException(
                    model.file(),
                    "its steady states are not isolated, so they cannot be listed. Look for a field whose rate is"
                            + " always 0, or a total that never changes, and make it a parameter.");
        }
        return states;
    }

    private static double growthRate(double[][] jacobian) {
        Complex[] values = Eigenvalues.of(jacobian);
        double largest = Arrays.stream(values).mapToDouble(Complex::norm).max().orElse(0);
        return Math.abs(values[0].getReal()) < NEUTRAL * largest ? 0 : values[0].getReal();
    }

    private List<State> search(ToDoubleFunction<String> inputs, int starts) {
        ReactionTerms reactions = new ReactionTerms(model, inputs);
        List<State> states = new ArrayList<>();
        for (SteadyStateSearch.Root root : new SteadyStateSearch(reactions, 0).all(starts)) {
            double[] fields = Arrays.copyOf(root.point(), reactions.fields);
            states.add(new State(fields, growthRate(reactions.jacobian(root.point()))));
        }

        states.sort(Comparator.comparingDouble((State state) -> model.biomass().total(field -> state.fields[field]))
                .thenComparing(State::fields, Arrays::compare));
        return states;
    }
}
