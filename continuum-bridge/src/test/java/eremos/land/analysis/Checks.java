package eremos.land.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.land.model.Model;
import eremos.land.model.Models;
import java.math.BigDecimal;
import java.util.List;

/** Shared steps of the tests of the analysis. */
final class Checks {
    private Checks() {}

    static BifurcationDiagram.Sweep sweep(Model model, String settings, String varied, double low, double high) {
        return new BifurcationDiagram.Sweep(model, Models.values(model, settings)::get, varied, low, high);
    }

    static List<UniformStates.State> states(Model model, String settings) {
        return new UniformStates(model).all(Models.values(model, settings)::get);
    }

    /** The value must round to the digits given. */
    static void assertDigits(double value, String digits) {
        BigDecimal expected = new BigDecimal(digits);
        double half = expected.ulp().doubleValue() / 2;
        assertThat(value).isCloseTo(expected.doubleValue(), within(expected.scale() <= 0 ? 1e-8 : half));
    }
}
