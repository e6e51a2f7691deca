package eremos.land.analysis;

import eremos.common.text.Numbers;
import eremos.land.analysis.Continuation.End;
import eremos.land.analysis.Continuation.Node;
import eremos.land.analysis.UniformCurveTracer.Curve;
import eremos.land.analysis.UniformCurveTracer.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Builds the bifurcation diagram of the uniform states, with their stability, Turing points and junctions. */
final class UniformDiagramBuilder {
    /** Points nearer than this, in the distance of the continuation, are one. */
    private static final double SAME = 1e-5;

    /** A curve ends within this distance of the branch that it runs into. */
    private static final double JOINED = 1e-2;

    private final BifurcationDiagram.Sweep sweep;
    private final WaveMedium medium;
    private final UniformCurveTracer tracer;
    private final List<Event> events = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    UniformDiagramBuilder(BifurcationDiagram.Sweep sweep, WaveMedium medium) {
        this.sweep = sweep;
        this.medium = medium;
        tracer = new UniformCurveTracer(sweep.reactions(), sweep.low(), sweep.high());
    }

    static String stuckWarning(String what, BifurcationDiagram.Sweep sweep, Node node) {
        return what + " could not be followed beyond " + sweep.varied() + " = " + Numbers.rounded(node.value(), 6)
                + ". The equations may be singular there.";
    }

    BifurcationDiagram diagram() {
        tracer.curves.forEach(curve -> curve.events().forEach(event -> addIfNew(curve, event)));
        List<Branch> branches = tracer.curves.stream().map(this::branch).toList();
        if (tracer.isIncomplete()) {
            warnings.add("There are more branches than the " + branches.size() + " that are shown.");
        }
        List<Bifurcation> points = events.stream().map(Event::point).toList();
        return new BifurcationDiagram(sweep, branches, points, warnings);
    }

    private void addIfNew(Curve curve, Event event) {
        if (nearest(curve, event.node(), event.point().kind(), SAME).isEmpty()) {
            events.add(event);
        }
    }

    private Optional<Event> nearest(Curve curve, Node node, Bifurcation.Kind kind, double within) {
        return events.stream()
                .filter(event -> event.point().kind() == kind && distance(curve, node, event.node()) < within)
                .min(Comparator.comparingDouble(event -> distance(curve, node, event.node())));
    }

    private static double distance(Curve curve, Node from, Node to) {
        double[] sizes = curve.continuation().sizes(from.unknowns());
        return VectorArithmetic.distance(to.unknowns(), from.unknowns(), sizes);
    }

    private Branch branch(Curve curve) {
        List<Node> nodes = curve.nodes();
        List<Stability> stabilities = nodes.stream().map(this::stability).toList();
        List<SteadyState> states = new ArrayList<>();
        junction(curve, curve.first(), nodes.get(0)).ifPresent(state -> states.add(state.with(stabilities.get(0))));
        for (int i = 0; i < nodes.size(); i++) {
            Node from = nodes.get(i);
            states.add(SteadyState.of(from.unknowns(), tracer.reactions.fields, stabilities.get(i)));
            if (i + 1 == nodes.size()) {
                break;
            }
            Stability next = stabilities.get(i + 1);
            if ((stabilities.get(i) == Stability.STABLE) != (next == Stability.STABLE)) {
                findTuring(curve, i);
            }
            int segment = i;
            curve.events().stream()
                    .filter(event -> event.segment() == segment)
                    .sorted(Comparator.comparingDouble(event -> distance(curve, from, event.node())))
                    .forEach(event -> states.add(event.point().state().with(next)));
        }
        Stability atEnd = stabilities.get(nodes.size() - 1);
        junction(curve, curve.last(), nodes.get(nodes.size() - 1)).ifPresent(state -> states.add(state.with(atEnd)));
        return new Branch(List.copyOf(states), 0);
    }

    private Optional<SteadyState> junction(Curve curve, End end, Node node) {
        if (end != End.MET_BRANCH && end != End.STUCK) {
            return Optional.empty();
        }
        Optional<Event> met = nearest(curve, node, Bifurcation.Kind.TRANSCRITICAL, JOINED);
        double margin = Math.min(node.value() - sweep.low(), sweep.high() - node.value());
        if (end == End.STUCK && met.isEmpty() && margin > 1e-3 * (sweep.high() - sweep.low())) {
            warnings.add(stuckWarning("A uniform branch", sweep, node));
        }
        return met.map(event -> event.point().state());
    }

    private DispersionRelation dispersion(Node node) {
        return new DispersionRelation(tracer.reactions, node.unknowns(), medium);
    }

    private Stability stability(Node node) {
        DispersionRelation dispersion = dispersion(node);
        if (!(dispersion.uniformGrowthRate() < 0)) {
            return Stability.UNSTABLE;
        }
        return dispersion.fastest().isPresent() ? Stability.UNSTABLE_TO_WAVES : Stability.STABLE;
    }

    /** Where a state stops being stable, it is a Turing point if a wave gets there before the uniform disturbance. */
    private void findTuring(Curve curve, int segment) {
        ToDoubleFunction<Node> growthRate = near -> dispersion(near).worstGrowthRate();
        List<Node> nodes = curve.nodes();
        Node node = curve.continuation().locate(nodes.get(segment), nodes.get(segment + 1), growthRate);
        DispersionRelation dispersion = dispersion(node);
        dispersion.peak().filter(wave -> dispersion.uniformGrowthRate() < 0).ifPresent(wave -> {
            SteadyState state = SteadyState.of(node.unknowns(), tracer.reactions.fields, Stability.UNSTABLE_TO_WAVES);
            Event event = new Event(segment, node, Bifurcation.turing(state, false, wave));
            curve.events().add(event);
            addIfNew(curve, event);
        });
    }
}
