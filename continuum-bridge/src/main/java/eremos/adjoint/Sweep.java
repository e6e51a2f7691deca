package eremos.adjoint;

import eremos.land.Journal;
import eremos.land.Landscape;
import eremos.land.Maps;
import eremos.land.Plan;
import eremos.solver.Adjoint;
import eremos.solver.Problem;
import eremos.solver.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Takes a land through a schedule under a plan, and then back again for the gradient of a cost by that plan. */
public final class Sweep {
    /** What the saved states may take, however long the run. */
    private static final long MEMORY_BYTES = 128L << 20;

    /** With fewer, steps would be repeated too often. */
    private static final int FEWEST_STATES = 12;

    private final Landscape landscape;
    private final Team team;
    private final int periods;
    private final int points;
    private final double[][] start;
    private final double[][] work;
    private final List<Adjoint> solvers = new ArrayList<>();
    private final List<Track> tracks = new ArrayList<>();

    /** The start is by field, and holds all points of the first cell, then those of the second, and so on. */
    public Sweep(Schedule schedule, double[][] start, Team team) {
        this(schedule, start, team, (int)
                Math.max(FEWEST_STATES, MEMORY_BYTES / Double.BYTES / start.length / start[0].length));
    }

    /** A sweep that saves no more than this many states. */
    public Sweep(Schedule schedule, double[][] start, Team team, int states) {
        this.start = start;
        this.team = team;
        Journal journal = schedule.journal();
        landscape = journal.landscape();
        periods = journal.plan().maps().size();
        points = landscape.pointsPerCell();
        work = new double[start.length][start[0].length];
        String control = Track.input(journal.plan().kind());
        Problem problem = journal.problem(control);
        boolean plot = landscape.sheets() == 1;
        for (int worker = 0; worker < (plot ? 1 : team.size()); worker++) {
            solvers.add(new Adjoint(problem, landscape.method(), control, plot ? team : new Team(1)));
        }
        IntStream.range(0, landscape.sheets())
                .filter(landscape::isSolved)
                .forEach(sheet -> tracks.add(new Track(schedule, problem, sheet, states, solvers.get(0))));
    }

    /**
     * The cell means at the end, by field. The plan must have the kind and the periods of the journal's.
     *
     * @throws Breakdown if the steps are too long for this plan
     */
    public double[][] forward(Plan plan) {
        team.run(tracks.size(), (worker, track) -> tracks.get(track).forward(solvers.get(worker), plan, start, work));
        double[][] means = new double[work.length][landscape.grid().cells()];
        for (int field = 0; field < means.length; field++) {
            for (int point = 0; point < work[field].length; point++) {
                means[field][points == 1 ? point : point / points] += work[field][point];
            }
            means[field] = Maps.scaled(means[field], 1.0 / points);
        }
        return means;
    }

    /** Turns a cost's derivatives by those means into its derivatives by the plan, by period and cell. Once a run. */
    public double[][] backward(double[][] byMeans) {
        double[][] atEnd = points == 1 ? byMeans : work;
        for (int field = 0; points > 1 && field < work.length; field++) {
            double[] byMean = byMeans[field];
            Arrays.setAll(work[field], point -> byMean[point / points] / points);
        }
        double[][] gradient = new double[periods][landscape.grid().cells()];
        team.run(tracks.size(), (worker, track) -> tracks.get(track).backward(solvers.get(worker), atEnd, gradient));
        return gradient;
    }

    /** The most states that have been saved at once. */
    public int savedStates() {
        return tracks.stream().mapToInt(Track::savedStates).max().orElse(0);
    }
}
