package eremos.study.planting;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.LandFailure;
import eremos.land.PlantingPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Chooses the plan from which the search starts. Near a tipping point the cost has many minima: a little sowing dies
 * and changes nothing, and even sowing on even land stays even. So several plain plans are tried first.
 */
record InitialGuess(PlantingCase problem, PlanTrialLand land, TargetMisfit target) {
    private static final double[] STRENGTHS = {0.5, 1, 2, 4};

    /** The closest spacing of spots that is tried, in cells. */
    private static final int CLOSEST_SPOTS = 8;

    /** Added to both biomasses, as a share of the target's mean, so that their ratio stays finite. */
    private static final double FLOOR = 0.01;

    /** The variables of the user's own first guess, or else of the cheapest simple plan. */
    double[] best(WorkPrices prices, BooleanSupplier stopped) {
        AllowedWork control = problem.control();
        double[] best = control.nearestTo(period -> CellValues.of(0));
        PlantingPlan given = problem.firstGuess();
        if (given != null) {
            double length = control.years() / control.changes();
            return control.nearestTo(period -> given.at(given.times()[0] + (period + 0.5) * length));
        }
        double lowest = cost(best, prices);
        for (double[] wanted : wantedMaps()) {
            for (int i = 0; i < STRENGTHS.length && !stopped.getAsBoolean(); i++) {
                double[] map = CellValues.scaled(closingTheGap(wanted), STRENGTHS[i] / control.years());
                double[] guess = control.nearestTo(period -> map);
                double cost = cost(guess, prices);
                if (cost < lowest) {
                    lowest = cost;
                    best = guess;
                }
            }
        }
        return best;
    }

    private double cost(double[] variables, WorkPrices prices) {
        try {
            AllowedWork control = problem.control();
            return target.misfit(land.tryOut(control.plan(variables)).end()) + prices.of(control, variables);
        } catch (LandFailure e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** The target's biomass; and for a mean on a plot, spots at several spacings with the same mean. */
    private List<double[]> wantedMaps() {
        double[] biomass = target.biomass();
        List<double[]> maps = new ArrayList<>(List.of(biomass));
        Grid grid = problem.grid();

        boolean spots =
                target.meanOnly() && problem.scenario().setup().landscape().isPlot();
        for (double spacing = Math.max(grid.columns(), grid.rows());
                spots && spacing >= CLOSEST_SPOTS;
                spacing /= 1.5) {
            double wave = 2 * Math.PI / spacing;
            double[] map = new double[grid.cells()];
            for (int cell = 0; cell < map.length; cell++) {
                int row = cell / grid.columns();
                double across = grid.columns() == 1 ? -1 : StrictMath.cos(wave * (cell % grid.columns() + 0.5));
                map[cell] = Math.max(0, -1 - across - (grid.rows() == 1 ? -1 : StrictMath.cos(wave * (row + 0.5))));
            }
            if (grid.mean(map) > 0) {
                maps.add(CellValues.scaled(map, biomass[0] / grid.mean(map)));
            }
        }
        return maps;
    }

    /** The total planting that would close the gap to this biomass, if the plants did not respond to it. */
    private double[] closingTheGap(double[] wanted) {
        double[] unplanted = problem.biomass(land.uncontrolled());
        double floor = FLOOR * problem.grid().mean(cell -> Double.isNaN(wanted[cell]) ? 0 : wanted[cell]);
        double[] map = new double[unplanted.length];
        for (int cell = 0; cell < map.length; cell++) {
            double change = problem.control().kind() == PlantingPlan.Kind.SOW
                    ? wanted[cell] - unplanted[cell]
                    : StrictMath.log((wanted[cell] + floor) / (unplanted[cell] + floor));
            map[cell] = Double.isFinite(change) ? change : 0;
        }
        return map;
    }
}
