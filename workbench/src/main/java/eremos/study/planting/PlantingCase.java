package eremos.study.planting;

import eremos.agents.simulation.Clock;
import eremos.common.grid.Grid;
import eremos.land.PlantingPlan;
import eremos.land.model.Model;
import eremos.study.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * One case of a planting file: the land, the target to which it is to be brought, and the work that is allowed.
 *
 * @param name empty if the file has no cases
 * @param scenario without a plan, and ending at the horizon
 * @param followUp the same, going on after the horizon
 * @param effortPrice the weight of effort in the cost; NaN to leave it to {@link WorkPrices#usual}
 * @param amountPrice the weight of the total planted
 * @param firstGuess a plan to improve on, if one was given
 */
public record PlantingCase(
        String name,
        Scenario scenario,
        Scenario followUp,
        TargetRequest target,
        AllowedWork control,
        double effortPrice,
        double amountPrice,
        PlanSearch.Limits limits,
        @Nullable PlantingPlan firstGuess,
        TrialWeather trials) {

    public Grid grid() {
        return scenario.setup().grid();
    }

    public Model model() {
        return scenario.setup().model();
    }

    public Clock clock() {
        return scenario.setup().clock();
    }

    /** The biomass in t/km², from maps by field. */
    public double[] biomass(double[][] fields) {
        return model().biomass().tonnesMap(field -> fields[field]);
    }
}
