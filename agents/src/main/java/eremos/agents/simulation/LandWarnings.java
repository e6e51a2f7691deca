package eremos.agents.simulation;

import eremos.common.text.Numbers;
import eremos.land.Land;
import eremos.land.MassBudget;
import eremos.land.solver.SolverWarning;
import java.util.ArrayList;
import java.util.List;

/** Puts into words the reasons to doubt a land's solution so far. */
public final class LandWarnings {
    /** Clipping that adds more than this share to a budget is worth a warning. */
    private static final double NOTABLE_CLIPPING = 0.01;

    private LandWarnings() {}

    public static List<RunWarning> of(Land land) {
        List<RunWarning> warnings = new ArrayList<>();
        for (SolverWarning found : land.warnings()) {
            RunWarning.Kind kind = RunWarning.Kind.valueOf(found.name());
            warnings.add(kind.saying(kind.message()));
        }
        checkClipping("biomass", land.biomassBudget(), warnings);
        land.waterBudget().ifPresent(water -> checkClipping("water", water, warnings));
        return warnings;
    }

    private static void checkClipping(String stock, MassBudget budget, List<RunWarning> warnings) {
        double share = budget.share(budget.flows().getOrDefault("clipped", 0.0));
        if (share > NOTABLE_CLIPPING) {
            String message = "Steps took the " + stock + " below zero, and setting it back added "
                    + Numbers.rounded(100 * share, 2)
                    + "% to its budget. Use shorter steps, and check that nothing is lost from an empty field.";
            warnings.add(RunWarning.Kind.CLIPPED.saying(message));
        }
    }
}
