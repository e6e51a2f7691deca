package eremos.land.kernel;

import eremos.common.expression.Operator;
import java.util.List;

/** Finds the Vector API. Without it, kernels run one point at a time and give the same bits. */
public final class VectorSupport {
    private static final String MODULE = "jdk.incubator.vector";
    private static final int LANES = find();

    private VectorSupport() {}

    /** How many points a kernel handles at once. {@code -Deremos.vectors=false} makes it 1. */
    public static int lanes() {
        return LANES;
    }

    /** Whether lanes can be compared, blended and shuffled. With only two, Java 17 emulates that, many times more slowly than none. */
    static boolean blends() {
        return LANES > 2;
    }

    /** What is slow on lanes. The oldest processors, which have no fusion either, also lack a minimum and maximum. */
    static List<Operator> emulated() {
        if (blends()) {
            return List.of();
        }
        return FusedMultiplyAdd.AVAILABLE ? List.of(Operator.LESS) : List.of(Operator.LESS, Operator.MIN, Operator.MAX);
    }

    private static int find() {
        if ("false".equals(System.getProperty("eremos.vectors"))) {
            return 1;
        }
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // --add-modules would do too, but prints a warning at every start and is missing from "java -jar".
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Object species = Class.forName(MODULE + ".DoubleVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            Object lanes =
                    Class.forName(MODULE + ".VectorSpecies").getMethod("length").invoke(species);
            return Math.min(TridiagonalSweeps.BLOCK, (int) lanes);
        } catch (ReflectiveOperationException | LinkageError e) {
            return 1;
        }
    }
}
