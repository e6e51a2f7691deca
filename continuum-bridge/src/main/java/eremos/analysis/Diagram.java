package eremos.analysis;

import eremos.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A bifurcation diagram: the steady states of a model as one parameter or input runs through a range.
 *
 * @param points in order of their values
 * @param warnings where a branch could not be followed
 */
public record Diagram(Sweep sweep, List<Branch> branches, List<Bifurcation> points, List<String> warnings) {
    /** What is varied, and the values of all else. */
    public record Sweep(Model model, ToDoubleFunction<String> inputs, String varied, double low, double high) {}

    public Diagram {
        points = points.stream()
                .sorted(Comparator.comparingDouble(Bifurcation::value))
                .toList();
    }

    public static Diagram uniform(Sweep sweep, Ground ground) {
        return new UniformBranches(sweep, ground).diagram();
    }

    /** The uniform states of flat ground, and the patterns of one period that branch from them. */
    public static Diagram withPatterns(Sweep sweep, double periodM) {
        Diagram uniform = uniform(sweep, Ground.FLAT);
        Diagram patterns = new PatternBranches(sweep, periodM).diagram();
        return new Diagram(
                sweep,
                joined(uniform.branches, patterns.branches),
                joined(uniform.points, patterns.points),
                joined(uniform.warnings, patterns.warnings));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    public List<Bifurcation> points(Bifurcation.Kind kind, boolean patterned) {
        return points.stream()
                .filter(point -> point.kind() == kind && point.patterned() == patterned)
                .toList();
    }
}
