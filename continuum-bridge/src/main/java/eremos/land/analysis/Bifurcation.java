package eremos.land.analysis;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A point at which steady states appear, meet or lose their stability.
 *
 * @param patterned whether it belongs to a patterned branch
 * @param wave at a Turing point, the wave that starts to grow
 * @param periodYears at a Hopf point, the period of the oscillation, and else NaN
 * @param invasion at a transcritical point where an absent field can start to grow, how it does
 */
public record Bifurcation(
        Kind kind,
        SteadyState state,
        boolean patterned,
        DispersionRelation.@Nullable Wave wave,
        double periodYears,
        @Nullable Invasion invasion) {

    /** A pitchfork counts as transcritical: in both, two branches cross. */
    public enum Kind {
        FOLD,
        TRANSCRITICAL,
        HOPF,
        TURING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * How a field enters a state that lacks it.
     *
     * @param backward whether the states that hold it lie on the side where a little of it would die out
     */
    public record Invasion(int field, boolean backward) {
        public String direction() {
            return backward ? "backward" : "forward";
        }
    }

    static Bifurcation fold(SteadyState state, boolean patterned) {
        return new Bifurcation(Kind.FOLD, state, patterned, null, Double.NaN, null);
    }

    static Bifurcation turing(SteadyState state, boolean patterned, DispersionRelation.Wave wave) {
        return new Bifurcation(Kind.TURING, state, patterned, wave, Double.NaN, null);
    }

    public double value() {
        return state.value();
    }
}
