package eremos.land.analysis;

import static eremos.land.analysis.VectorArithmetic.distance;
import static eremos.land.analysis.VectorArithmetic.dot;
import static eremos.land.analysis.VectorArithmetic.length;
import static eremos.land.analysis.VectorArithmetic.plus;
import static eremos.land.analysis.VectorArithmetic.unit;

import eremos.common.text.Numbers;
import eremos.land.analysis.Continuation.End;
import eremos.land.analysis.Continuation.Node;
import eremos.land.analysis.Continuation.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/**
 * Follows the steady one-dimensional patterns of one period, from each uniform state on which a wave of that length
 * neither grows nor decays. A pattern is its own mirror image, so half a period with closed ends describes it.
 */
final class PatternBranches {
    private static final int FEWEST_POINTS = 200;
    private static final int MOST_POINTS = 1500;

    /** The number of points within the spacing that the model's file says a simulation needs. */
    private static final double REFINEMENT = 4;

    /** A uniform state from which a pattern grows, and the fields that it lacks. */
    private record Onset(Node node, int absent) {}

    private final BifurcationDiagram.Sweep sweep;
    private final double periodM;
    private final ReactionTerms reactions;
    private final int n;
    private final int points;
    private final double spacingM;
    private final double low;
    private final double high;
    private final UniformCurveTracer uniform;
    private final List<Onset> onsets = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Bifurcation> bifurcations = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    PatternBranches(BifurcationDiagram.Sweep sweep, double periodM) {
        this.sweep = sweep;
        this.periodM = periodM;
        reactions = sweep.reactions();
        n = reactions.fields;
        double resolves = sweep.model().resolvesAtM();
        double wanted = resolves > 0 ? REFINEMENT * periodM / 2 / resolves : 0;
        points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, wanted));
        spacingM = periodM / 2 / points;
        if (resolves > 0 && spacingM > resolves) {
            warnings.add("The period is too long for " + MOST_POINTS + " points to resolve its pattern.");
        }
        // A pattern in the range may begin outside it, or leave it and come back.
        double margin = Math.max(sweep.high() - sweep.low(), Math.max(-sweep.low(), sweep.high()));
        low = sweep.low() >= 0 ? 0 : sweep.low() - margin;
        high = sweep.high() + margin;
        uniform = new UniformCurveTracer(reactions, low, high);
    }

    BifurcationDiagram diagram() {
        uniform.curves.forEach(this::findOnsets);
        while (!onsets.isEmpty()) {
            follow(onsets.remove(0));
        }
        if (branches.isEmpty()) {
            warnings.add("No pattern with a period of " + Numbers.rounded(periodM, 6) + " m reaches this range from a"
                    + " uniform state. Try the wavelength of a Turing point, or of a fastest mode.");
        }
        bifurcations.removeIf(point -> !inRange(point.value()));
        return new BifurcationDiagram(sweep, branches, bifurcations, warnings);
    }

    private boolean inRange(double value) {
        return value >= sweep.low() && value <= sweep.high();
    }

    /** The Jacobian for one wave on these points, among the fields that are present. */
    private double[][] waveMatrix(Node node, int absent) {
        double curvature = StrictMath.pow(2 * StrictMath.sin(Math.PI / 2 / points) / spacingM, 2);
        double[][] matrix = reactions.jacobian(node.unknowns());
        ReactionTerms.Linear diffusion = reactions.diffusion(node.unknowns());
        for (int i = 0; i < n; i++) {
            matrix[i][i] -= curvature * diffusion.value(i);
            for (int j = 0; j < n; j++) {
                if (SteadyStateSearch.has(absent, i) || SteadyStateSearch.has(absent, j)) {
                    matrix[i][j] = i == j ? 1 : 0;
                }
            }
        }
        return matrix;
    }

    private double determinant(Node node, int absent) {
        return Arrays.stream(Eigenvalues.of(waveMatrix(node, absent)))
                .reduce(Complex.ONE, Complex::multiply)
                .getReal();
    }

    private void findOnsets(UniformCurveTracer.Curve curve) {
        int absent = curve.continuation().transect.absent();
        for (int i = 1; i < curve.nodes().size(); i++) {
            Node from = curve.nodes().get(i - 1);
            Node to = curve.nodes().get(i);
            boolean spreads = !Arrays.deepEquals(waveMatrix(from, 0), reactions.jacobian(from.unknowns()));
            if (spreads && determinant(from, absent) * determinant(to, absent) < 0) {
                onsets.add(new Onset(curve.continuation().locate(from, to, node -> determinant(node, absent)), absent));
            }
        }
    }

    private double[] uniformTransect(Onset onset) {
        double[] unknowns = new double[points * n + 1];
        Arrays.setAll(unknowns, i -> onset.node().unknowns()[i == points * n ? n : i % n]);
        return unknowns;
    }

    private void follow(Onset onset) {
        TransectEquations transect = new TransectEquations(reactions, points, spacingM, onset.absent());
        Continuation continuation = new Continuation(transect, low, high, uniform.typical);
        double[] uniformState = uniformTransect(onset);
        double[] mode = BandedMatrix.nullVector(waveMatrix(onset.node(), onset.absent()));
        double[] wave = new double[uniformState.length];
        for (int i = 0; i < points * n; i++) {
            int point = i / n;
            double cosine = StrictMath.cos(Math.PI * (point + 0.5) / points);
            wave[i] = SteadyStateSearch.has(onset.absent(), i % n) ? 0 : mode[i % n] * cosine;
        }
        double[] sizes = continuation.sizes(uniformState);
        double[] direction = unit(wave, sizes);
        Optional<Node> start = Optional.empty();
        for (int halving = 0; halving < 12 && start.isEmpty(); halving++) {
            double[] guess = plus(uniformState, Math.scalb(2e-3, -halving), direction);
            start = continuation.correct(guess, direction).filter(continuation::isPhysical);
        }
        if (start.isEmpty()) {
            warnings.add(UniformDiagramBuilder.stuckWarning("A patterned branch", sweep, onset.node()));
            return;
        }
        // Past a state that is symmetric about its middle, the curve would only retrace its own mirror image.
        Path path = continuation.follow(start.get(), (from, to) -> dot(asymmetry(from), asymmetry(to), sizes) <= 0);
        List<SteadyState> states = states(continuation, path.nodes());
        states.add(0, noteOnset(onset, states.get(0)));
        Node end = path.nodes().get(path.nodes().size() - 1);
        double[] sizesAtEnd = continuation.sizes(end.unknowns());
        ToDoubleFunction<Onset> fromEnd = other -> distance(end.unknowns(), uniformTransect(other), sizesAtEnd);
        Optional<Onset> reached = onsets.stream()
                .min(Comparator.comparingDouble(fromEnd))
                .filter(other -> fromEnd.applyAsDouble(other) < 0.01);
        if (reached.isPresent()) {
            onsets.remove(reached.get());
            states.add(noteOnset(reached.get(), states.get(states.size() - 1)));
        } else if (path.end() == End.STUCK && inRange(end.value())) {
            warnings.add(UniformDiagramBuilder.stuckWarning("A patterned branch", sweep, end));
        }
        branches.addAll(new Branch(states, periodM).within(sweep.low(), sweep.high()));
    }

    /** Lists an onset as a Turing point, and returns it as a state with the stability of the pattern beside it. */
    private SteadyState noteOnset(Onset onset, SteadyState beside) {
        SteadyState state = SteadyState.of(uniformTransect(onset), n, beside.stability());
        bifurcations.add(Bifurcation.turing(state, true, new DispersionRelation.Wave(periodM, 0, 0)));
        return state;
    }

    /** A state minus its mirror image. */
    private double[] asymmetry(Node node) {
        double[] difference = new double[points * n + 1];
        for (int i = 0; i < points * n; i++) {
            difference[i] = node.unknowns()[i] - node.unknowns()[(points - 1 - i / n) * n + i % n];
        }
        return difference;
    }

    private List<SteadyState> states(Continuation continuation, List<Node> nodes) {
        List<SteadyState> states = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            Node before = nodes.get(Math.max(0, i - 1));
            Node after = nodes.get(Math.min(nodes.size() - 1, i + 1));
            boolean shown = Math.max(node.value(), Math.max(before.value(), after.value())) >= sweep.low()
                    && Math.min(node.value(), Math.min(before.value(), after.value())) <= sweep.high();
            boolean stable = shown && PatternStability.growthRate(continuation, node.unknowns()) < 0;
            Stability stability = stable ? Stability.STABLE : Stability.UNSTABLE;
            // Where a pattern is barely begun, rounding decides which way its tangent points.
            double[] sizes = continuation.sizes(node.unknowns());
            if (before.rising() != node.rising() && length(asymmetry(node), sizes) > 0.01) {
                Node fold = continuation.locate(before, node, near -> near.tangent()[points * n]);
                states.add(SteadyState.of(fold.unknowns(), n, stability));
                bifurcations.add(Bifurcation.fold(states.get(states.size() - 1), true));
            }
            states.add(SteadyState.of(node.unknowns(), n, stability));
        }
        return states;
    }
}
