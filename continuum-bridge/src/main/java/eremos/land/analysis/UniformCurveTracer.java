package eremos.land.analysis;

import static eremos.land.analysis.VectorArithmetic.cosine;
import static eremos.land.analysis.VectorArithmetic.dot;
import static eremos.land.analysis.VectorArithmetic.liesBetween;
import static eremos.land.analysis.VectorArithmetic.minus;
import static eremos.land.analysis.VectorArithmetic.plus;
import static eremos.land.analysis.VectorArithmetic.scaled;
import static eremos.land.analysis.VectorArithmetic.unit;

import eremos.land.analysis.Bifurcation.Kind;
import eremos.land.analysis.Continuation.End;
import eremos.land.analysis.Continuation.Node;
import eremos.land.analysis.Continuation.Path;
import eremos.land.analysis.SteadyStateSearch.Root;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * Finds every curve of uniform states in a range, and the points on them at which an eigenvalue crosses the imaginary
 * axis. Curves start from the states at several values, which finds those that touch no other, and from each crossing.
 */
final class UniformCurveTracer {
    private static final int SEARCHED_VALUES = 11;
    private static final int GUESSES_PER_VALUE = 30;
    private static final int MOST_CURVES = 200;

    /** A curve, and how it ends before its first node and after its last. */
    record Curve(Continuation continuation, List<Node> nodes, End first, End last, List<Event> events) {}

    /** A bifurcation between the nodes at {@code segment} and {@code segment + 1}. */
    record Event(int segment, Node node, Bifurcation point) {}

    final ReactionTerms reactions;
    final double[] typical;
    final List<Curve> curves = new ArrayList<>();
    private final double low;
    private final double high;

    private record Start(Continuation continuation, Node node) {}

    private final List<Start> starts = new ArrayList<>();

    UniformCurveTracer(ReactionTerms reactions, double low, double high) {
        this.reactions = reactions;
        this.low = low;
        this.high = high;
        List<Root> roots = new ArrayList<>();
        for (int i = 0; i < SEARCHED_VALUES; i++) {
            // Not at round values, where a field may vanish by accident, as water does without rain.
            double share = 0.00137 + 0.99711 * i / (SEARCHED_VALUES - 1);
            roots.addAll(new SteadyStateSearch(reactions, low + share * (high - low)).all(GUESSES_PER_VALUE));
        }
        typical = reactions.sizes((low + high) / 2);
        for (int field = 0; field < typical.length; field++) {
            double largest = 0;
            for (Root root : roots) {
                largest = Math.max(largest, Math.abs(root.point()[field]));
            }
            // One state near a pole must not make all the others look like zero.
            typical[field] = largest > 0 ? Math.min(largest, 1e3 * typical[field]) : typical[field];
        }
        roots.sort(Comparator.comparingInt(root -> -Integer.bitCount(root.absent())));
        for (Root root : roots) {
            Continuation continuation = continuation(root.absent());
            Optional<Node> start = continuation.correct(root.point(), continuation.upwards());
            start.ifPresent(node -> starts.add(new Start(continuation, node)));
        }
        for (int i = 0; i < starts.size() && !isIncomplete(); i++) {
            trace(starts.get(i).continuation(), starts.get(i).node());
        }
    }

    boolean isIncomplete() {
        return curves.size() >= MOST_CURVES;
    }

    private Continuation continuation(int absent) {
        return new Continuation(TransectEquations.uniform(reactions, absent), low, high, typical);
    }

    private void trace(Continuation continuation, Node start) {
        if (isKnown(continuation, start)) {
            return;
        }
        Path onwards = continuation.follow(start, (from, to) -> false);
        List<Node> nodes = new ArrayList<>();
        End first = End.CLOSED;
        if (onwards.end() != End.CLOSED) {
            Path back = continuation.follow(start.reversed(), (from, to) -> false);
            back.nodes().stream().skip(1).map(Node::reversed).forEach(nodes::add);
            Collections.reverse(nodes);
            first = back.end();
        }
        nodes.addAll(onwards.nodes());
        Curve curve = new Curve(continuation, nodes, first, onwards.end(), new ArrayList<>());
        curves.add(curve);
        Complex[] before = eigenvalues(nodes.get(0));
        for (int i = 1; i < nodes.size(); i++) {
            Complex[] after = eigenvalues(nodes.get(i));
            findEvents(curve, i - 1, before, after);
            before = after;
        }
    }

    private boolean isKnown(Continuation continuation, Node node) {
        double[] sizes = continuation.sizes(node.unknowns());
        for (Curve curve : curves) {
            List<Node> nodes = curve.nodes();
            boolean alike = curve.continuation().transect.absent() == continuation.transect.absent();
            for (int i = 0; alike && i < nodes.size(); i++) {
                Node next = nodes.get(Math.min(i + 1, nodes.size() - 1));
                // A crossing branch also passes close by, but in another direction.
                boolean parallel = Math.abs(cosine(node.tangent(), next.tangent(), sizes)) > 0.98;
                if (parallel && liesBetween(node.unknowns(), nodes.get(i).unknowns(), next.unknowns(), sizes)) {
                    return true;
                }
            }
        }
        return false;
    }

    private Complex[] eigenvalues(Node node) {
        return Eigenvalues.of(reactions.jacobian(node.unknowns()));
    }

    /** In order of size, the eigenvalues' real parts change continuously, so each is a test of its own. */
    private void findEvents(Curve curve, int segment, Complex[] before, Complex[] after) {
        Node from = curve.nodes().get(segment);
        Node to = curve.nodes().get(segment + 1);
        List<Node> zeros = new ArrayList<>();
        List<Boolean> gaining = new ArrayList<>();
        for (int i = 0; i < before.length; i++) {
            int rank = i;
            if (before[i].isNaN() || after[i].isNaN() || (before[i].getReal() > 0) == (after[i].getReal() > 0)) {
                continue;
            }
            Node node = curve.continuation().locate(from, to, near -> eigenvalues(near)[rank].getReal());
            double frequency = Math.abs(eigenvalues(node)[rank].getImaginary());
            if (frequency > 1e-6 * (before[i].norm() + after[i].norm())) {
                Bifurcation hopf = new Bifurcation(Kind.HOPF, steady(node), false, null, 2 * Math.PI / frequency, null);
                curve.events().add(new Event(segment, node, hopf));
                i++;
            } else {
                zeros.add(node);
                gaining.add(after[i].getReal() > 0);
            }
        }
        int fold = -1;
        for (int i = 0; i < zeros.size() && from.rising() != to.rising(); i++) {
            boolean further =
                    fold < 0 || (zeros.get(i).value() > zeros.get(fold).value()) == from.rising();
            fold = further ? i : fold;
        }
        for (int i = 0; i < zeros.size(); i++) {
            Node node = zeros.get(i);
            Bifurcation point = i == fold
                    ? Bifurcation.fold(steady(node), false)
                    : branchOff(curve, node, minus(to.unknowns(), from.unknowns()), gaining.get(i));
            curve.events().add(new Event(segment, node, point));
        }
    }

    /** Steps onto the branch that crosses here. {@code gaining} says that the eigenvalue rises along {@code chord}. */
    private Bifurcation branchOff(Curve curve, Node node, double[] chord, boolean gaining) {
        int n = reactions.fields;
        double[] sizes = curve.continuation().sizes(node.unknowns());
        double[] nullVector = BandedMatrix.nullVector(reactions.jacobian(node.unknowns()));
        double[] mode = unit(Arrays.copyOf(nullVector, n + 1), sizes);
        int absent = curve.continuation().transect.absent();
        int invader = -1;
        for (int field = n - 1; field >= 0; field--) {
            if (SteadyStateSearch.has(absent, field) && Math.abs(mode[field]) > 1e-8 * sizes[field]) {
                absent &= ~(1 << field);
                invader = field;
            } else if (SteadyStateSearch.has(absent, field)) {
                mode[field] = 0;
            }
        }
        double[] along = unit(chord, sizes);
        double[] sideways = unit(plus(mode, -dot(mode, along, sizes), along), sizes);
        Continuation other = continuation(absent);
        Bifurcation.Invasion invasion = null;
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] direction = scaled(sideways, sign);
            double[] guess = plus(node.unknowns(), 20 * Continuation.FIRST_STEP, direction);
            Optional<Node> start = other.correct(guess, direction).filter(other::isPhysical);
            if (start.isPresent() && invader >= 0) {
                boolean ahead = (start.get().value() > node.value()) == (chord[n] > 0);
                invasion = new Bifurcation.Invasion(invader, ahead != gaining);
            }
            start.filter(found -> found.value() > low && found.value() < high)
                    .ifPresent(found -> starts.add(new Start(other, found)));
        }
        return new Bifurcation(Kind.TRANSCRITICAL, steady(node), false, null, Double.NaN, invasion);
    }

    private SteadyState steady(Node node) {
        return SteadyState.of(node.unknowns(), reactions.fields, Stability.UNSTABLE);
    }
}
