package eremos.simulation;

import eremos.input.Numbers;
import eremos.land.Budget;
import eremos.land.Land;
import eremos.solver.SolverWarning;
import java.util.ArrayList;
import java.util.List;

/** Puts into words the reasons to doubt a land's solution so far. */
public final class LandWarnings {
    /** Clipping that adds more than this share to a budget is worth a warning. */
    private static final double NOTABLE_CLIPPING = 0.01;

    private LandWarnings() {}

    public static List<Warning> of(Land land) {
        List<Warning> warnings = new ArrayList<>();
        for (SolverWarning found : land.warnings()) {
            Warning.Kind kind = switch (found) {
                case STEPS_TOO_LONG -> Warning.Kind.STEPS_TOO_LONG;
                case KILLED_BY_EULER_STEP -> Warning.Kind.KILLED_BY_EULER_STEP;
                case REMNANT_TOO_SMALL -> Warning.Kind.REMNANT_TOO_SMALL;
            };
            warnings.add(kind.saying(kind.message()));
        }
        checkClipping("biomass", land.biomassBudget(), warnings);
        land.waterBudget().ifPresent(water -> checkClipping("water", water, warnings));
        return warnings;
    }

    private static void checkClipping(String stock, Budget budget, List<Warning> warnings) {
        double share = budget.share(budget.flows().getOrDefault("clipped", 0.0));
        if (share > NOTABLE_CLIPPING) {
            warnings.add(
                    Warning.Kind.CLIPPED.saying(
                            "Steps took the " + stock + " below zero, and setting it back added "
                                    + Numbers.rounded(100 * share, 2)
                                    + "% to its budget. Use shorter steps, and check that nothing is lost from an empty field."));
        }
    }
}
