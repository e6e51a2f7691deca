package eremos.land.adjoint;

import eremos.common.grid.CellValues;
import eremos.land.ForcingLog;
import eremos.land.Landscape;
import eremos.land.PlantingPlan;
import eremos.land.solver.AdjointSolver;
import eremos.land.solver.GridEquations;
import eremos.land.solver.ThreadTeam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Computes the gradient of a cost by a planting plan, by running the land forwards and then its adjoint backwards. */
public final class PlanGradient {
    /** The memory that the saved states may take, however long the run. */
    private static final long MEMORY_BYTES = 128L << 20;

    /** With fewer, steps would be repeated too often. */
    private static final int FEWEST_STATES = 12;

    private final Landscape landscape;
    private final ThreadTeam team;
    private final int periods;
    private final int points;
    private final double[][] start;
    private final double[][] work;
    private final List<AdjointSolver> solvers = new ArrayList<>();
    private final List<GridTrajectory> grids = new ArrayList<>();

    /** The start is by field, and holds all points of the first cell, then those of the second, and so on. */
    public PlanGradient(FixedSteps steps, double[][] start, ThreadTeam team) {
        this(steps, start, team, (int)
                Math.max(FEWEST_STATES, MEMORY_BYTES / Double.BYTES / start.length / start[0].length));
    }

    /** Saves no more than this many states. */
    public PlanGradient(FixedSteps steps, double[][] start, ThreadTeam team, int states) {
        this.start = start;
        this.team = team;
        ForcingLog forcingLog = steps.forcingLog();
        landscape = forcingLog.landscape();
        periods = forcingLog.plan().maps().size();
        points = landscape.pointsPerCell();
        work = new double[start.length][start[0].length];
        String control = GridTrajectory.input(forcingLog.plan().kind());
        GridEquations equations = forcingLog.equations(control);
        boolean plot = landscape.solvedGridCount() == 1;
        for (int worker = 0; worker < (plot ? 1 : team.size()); worker++) {
            solvers.add(new AdjointSolver(equations, landscape.method(), control, plot ? team : new ThreadTeam(1)));
        }
        IntStream.range(0, landscape.solvedGridCount())
                .filter(landscape::isSolved)
                .forEach(grid -> grids.add(new GridTrajectory(steps, equations, grid, states, solvers.get(0))));
    }

    /**
     * The cell means at the end, by field. The plan must have the kind and the periods of the logged one.
     *
     * @throws eremos.land.solver.SolverFailure if the steps are too long for this plan
     */
    public double[][] forward(PlantingPlan plan) {
        team.run(grids.size(), (worker, i) -> grids.get(i).forward(solvers.get(worker), plan, start, work));
        double[][] means = new double[work.length][landscape.grid().cells()];
        for (int field = 0; field < means.length; field++) {
            for (int point = 0; point < work[field].length; point++) {
                means[field][points == 1 ? point : point / points] += work[field][point];
            }
            means[field] = CellValues.scaled(means[field], 1.0 / points);
        }
        return means;
    }

    /** Turns a cost's derivatives by those means into those by the plan, by period and cell. Call once a run. */
    public double[][] backward(double[][] byMeans) {
        double[][] atEnd = points == 1 ? byMeans : work;
        for (int field = 0; points > 1 && field < work.length; field++) {
            double[] byMean = byMeans[field];
            Arrays.setAll(work[field], point -> byMean[point / points] / points);
        }
        double[][] gradient = new double[periods][landscape.grid().cells()];
        team.run(grids.size(), (worker, i) -> grids.get(i).backward(solvers.get(worker), atEnd, gradient));
        return gradient;
    }

    /** The most states that have been saved at once. */
    public int savedStates() {
        return grids.stream().mapToInt(GridTrajectory::savedStates).max().orElse(0);
    }
}
