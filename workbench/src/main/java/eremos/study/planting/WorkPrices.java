package eremos.study.planting;

import eremos.common.text.Numbers;
import eremos.land.PlantingPlan;

/** What the cost adds to the misfit for a unit of {@link AllowedWork#effort} and of {@link AllowedWork#amount}. */
public record WorkPrices(double effort, double amount) {
    private static final double USUAL_SHARE = 0.01;

    /**
     * The price of effort at which a plain plan would cost a hundredth of the misfit without one. That plan is to sow
     * the gap in biomass evenly through the time allowed, or to plant at the rate that multiplies the plants by e.
     */
    static double usual(PlantingCase problem, TargetMisfit target, double[][] uncontrolled) {
        AllowedWork control = problem.control();
        double[] gaps = target.biomassGaps(uncontrolled);
        double squared =
                control.kind() == PlantingPlan.Kind.RATE ? 1 : problem.grid().mean(cell -> gaps[cell] * gaps[cell]);
        double price = USUAL_SHARE * target.misfit(uncontrolled) / (squared / control.years() / 2);
        return price > 0 && Double.isFinite(price) ? rounded(price) : USUAL_SHARE;
    }

    /** Rounds a price to two digits, so that it can be copied into a planting file. */
    static double rounded(double price) {
        return Double.parseDouble(Numbers.rounded(price, 2));
    }

    WorkPrices times(double factor) {
        return new WorkPrices(rounded(effort * factor), rounded(amount * factor));
    }

    public double of(AllowedWork control, double[] variables) {
        return effort * control.effort(variables) + amount * control.amount(variables);
    }
}
