package eremos.land.analysis;

import eremos.land.model.Model;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A bifurcation diagram: the steady states of a model as one parameter or input runs through a range.
 *
 * @param points in order of their values
 * @param warnings where a branch could not be followed
 */
public record BifurcationDiagram(Sweep sweep, List<Branch> branches, List<Bifurcation> points, List<String> warnings) {
    /** What is varied, and the values of all else. */
    public record Sweep(Model model, ToDoubleFunction<String> inputs, String varied, double low, double high) {
        ReactionTerms reactions() {
            return new ReactionTerms(model, inputs, varied);
        }
    }

    public BifurcationDiagram {
        points = points.stream()
                .sorted(Comparator.comparingDouble(Bifurcation::value))
                .toList();
    }

    public static BifurcationDiagram uniform(Sweep sweep, WaveMedium medium) {
        return new UniformDiagramBuilder(sweep, medium).diagram();
    }

    /** The uniform states of flat ground, and the patterns of one period that branch from them. */
    public static BifurcationDiagram withPatterns(Sweep sweep, double periodM) {
        BifurcationDiagram uniform = uniform(sweep, WaveMedium.FLAT);
        BifurcationDiagram patterns = new PatternBranches(sweep, periodM).diagram();
        return new BifurcationDiagram(
                sweep,
                joined(uniform.branches, patterns.branches),
                joined(uniform.points, patterns.points),
                joined(uniform.warnings, patterns.warnings));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    public List<Bifurcation> points(Bifurcation.Kind kind, boolean patterned) {
        return points.stream()
                .filter(point -> point.kind() == kind && point.patterned() == patterned)
                .toList();
    }
}
