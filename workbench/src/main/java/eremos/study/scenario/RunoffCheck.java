package eremos.study.scenario;

import eremos.common.expression.Expr;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.text.Numbers;
import eremos.land.Landscape;
import eremos.land.Terrain;
import eremos.land.model.Model;
import eremos.land.solver.SolverMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What may be amiss with the flow down a landscape's terrain, given each parameter's map. */
record RunoffCheck(Landscape landscape, Map<String, double[]> parameters) {
    /** A sentence to follow the place of the terrain's key, if there is cause for one. */
    Optional<String> warning() {
        if (landscape.model().fields().stream().noneMatch(this::runs)) {
            return Optional.of(noEffect());
        }
        if (!(landscape.method() instanceof SolverMethod.Fixed fixed)) {
            return Optional.empty();
        }
        return landscape.model().fields().stream()
                .filter(field -> pointsPerYear(field) * fixed.stepYears() > 1)
                .findFirst()
                .map(field -> falseWaves(field, fixed.stepYears()));
    }

    private boolean runs(Model.Field field) {
        return !field.downhill()
                .replace(symbol -> Arrays.equals(parameters.get(symbol.name()), CellValues.of(0)) ? Expr.of(0) : symbol)
                .is(0);
    }

    private String noEffect() {
        List<String> speeds = landscape.model().fields().stream()
                .flatMap(field -> field.downhill().symbols().stream())
                .filter(parameters::containsKey)
                .distinct()
                .toList();
        return "land.terrain has no effect, since nothing in the model runs downhill."
                + (speeds.isEmpty() ? "" : " Give a speed under land.parameters: " + String.join(", ", speeds) + ".");
    }

    private String falseWaves(Model.Field field, double step) {
        double pace = pointsPerYear(field);
        return "on this land.terrain, a fixed step carries " + field.name() + " up to "
                + Numbers.rounded(pace * step, 2)
                + " points downhill, which can grow false waves. Remove solver.step_years, so that error control"
                + " chooses the steps, or set it below " + Numbers.rounded(1 / pace, 2) + ".";
    }

    /** Along a row or a column, where the field runs fastest. A speed that depends on the state is taken at a usual one. */
    private double pointsPerYear(Model.Field field) {
        Terrain terrain = landscape.terrain();
        Grid sheet = landscape.sheet();
        Map<String, Double> usual = landscape.model().usualValues();
        return landscape
                .grid()
                .inside()
                .mapToDouble(cell -> {
                    double speed = field.downhill().evaluate(name -> {
                        double[] map = parameters.get(name);
                        return map == null ? usual.getOrDefault(name, 0.0) : CellValues.at(map, cell);
                    });
                    double east = Math.abs(speed * CellValues.at(terrain.fallEast(), cell)) / sheet.cellM();
                    double south = Math.abs(speed * CellValues.at(terrain.fallSouth(), cell)) / sheet.cellHeightM();
                    return Math.max(east, south);
                })
                .max()
                .orElse(0);
    }
}
