package eremos.study.scenario;

import eremos.common.expression.Expr;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.land.Landscape;
import eremos.land.Terrain;
import eremos.land.model.Model;
import eremos.land.solver.SolverMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Warns if a scenario's terrain has no effect, or if its fixed time step is too long for the flow downhill. */
record RunoffCheck(Landscape landscape, Map<String, double[]> parameters) {
    /** The warning about the key {@code land.terrain}, if there is cause for one. */
    Optional<String> warning(Value terrain) {
        if (landscape.model().fields().stream().noneMatch(this::flowsDownhill)) {
            return Optional.of(terrain.place() + ": " + noEffect());
        }
        if (!(landscape.method() instanceof SolverMethod.Fixed fixed)) {
            return Optional.empty();
        }
        return landscape.model().fields().stream()
                .filter(field -> pointsPerYear(field) * fixed.stepYears() > 1)
                .findFirst()
                .map(field -> terrain.place() + ": " + falseWaves(field, fixed.stepYears()));
    }

    private boolean flowsDownhill(Model.Field field) {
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
        double speed = pointsPerYear(field);
        return "on this land.terrain, a fixed step carries " + field.name() + " up to "
                + Numbers.rounded(speed * step, 2)
                + " points downhill, which can grow false waves. Remove solver.step_years, so that error control"
                + " chooses the steps, or set it below " + Numbers.rounded(1 / speed, 2) + ".";
    }

    /**
     * The field's greatest speed along a row or column. A speed that depends on the state is taken at a typical state.
     */
    private double pointsPerYear(Model.Field field) {
        Terrain terrain = landscape.terrain();
        Grid points = landscape.solvedGrid();
        Map<String, Double> usual = landscape.model().usualValues();
        double fastest = 0;
        for (int cell : landscape.grid().inside().toArray()) {
            double speed = field.downhill().evaluate(name -> {
                double[] map = parameters.get(name);
                return map == null ? usual.getOrDefault(name, 0.0) : CellValues.at(map, cell);
            });
            double east = Math.abs(speed * CellValues.at(terrain.fallEast(), cell)) / points.cellM();
            double south = Math.abs(speed * CellValues.at(terrain.fallSouth(), cell)) / points.cellHeightM();
            fastest = Math.max(fastest, Math.max(east, south));
        }
        return fastest;
    }
}
