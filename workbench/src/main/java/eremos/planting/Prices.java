package eremos.planting;

import eremos.input.Numbers;
import eremos.land.Maps;
import eremos.land.Plan;
import eremos.model.Model;

/** What the cost adds to the misfit for a unit of {@link Control#effort} and of {@link Control#amount}. */
public record Prices(double effort, double amount) {
    private static final double USUAL_SHARE = 0.01;

    /**
     * The price of effort at which a plain plan would cost a hundredth of the misfit without one. That plan is to sow
     * the gap in biomass evenly through the time allowed, or to plant at the rate that multiplies the plants by e.
     */
    static double usual(Case question, Target target, double[][] uncontrolled) {
        Control control = question.control();
        Model.Biomass biomass = question.model().biomass();
        double[] gaps = Maps.scaled(target.gaps(uncontrolled, biomass.field()), biomass.tonnesPerKm2());
        double squared = control.kind() == Plan.Kind.RATE ? 1 : question.grid().mean(cell -> gaps[cell] * gaps[cell]);
        double price = USUAL_SHARE * target.misfit(uncontrolled) / (squared / control.years() / 2);
        return price > 0 && Double.isFinite(price) ? rounded(price) : USUAL_SHARE;
    }

    /** To digits that can be copied into a planting file. */
    static double rounded(double price) {
        return Double.parseDouble(Numbers.rounded(price, 2));
    }

    Prices times(double factor) {
        return new Prices(rounded(effort * factor), rounded(amount * factor));
    }

    public double of(Control control, double[] variables) {
        return effort * control.effort(variables) + amount * control.amount(variables);
    }
}
