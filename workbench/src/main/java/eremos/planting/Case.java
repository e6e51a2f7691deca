package eremos.planting;

import eremos.land.Maps;
import eremos.land.Plan;
import eremos.model.Model;
import eremos.scenario.Scenario;
import eremos.simulation.Clock;
import eremos.solver.Grid;
import org.jspecify.annotations.Nullable;

/**
 * One question: how to bring this land to this target.
 *
 * @param name empty if the file has no cases
 * @param scenario without a plan, and ending at the horizon
 * @param followUp the same, going on after the horizon
 * @param effortPrice the weight of effort in the cost; NaN to leave it to {@link Prices#usual}
 * @param amountPrice the weight of the total planted
 * @param firstGuess a plan to improve on, if one was given
 */
public record Case(
        String name,
        Scenario scenario,
        Scenario followUp,
        Aim aim,
        Control control,
        double effortPrice,
        double amountPrice,
        Search.Limits limits,
        @Nullable Plan firstGuess,
        Trials trials) {

    public Grid grid() {
        return scenario.setup().landscape().grid();
    }

    public Model model() {
        return scenario.setup().landscape().model();
    }

    public Clock clock() {
        return scenario.setup().clock();
    }

    /** The biomass in t/km², from maps by field. */
    public double[] biomass(double[][] fields) {
        return Maps.scaled(fields[model().biomass().field()], model().biomass().tonnesPerKm2());
    }
}
