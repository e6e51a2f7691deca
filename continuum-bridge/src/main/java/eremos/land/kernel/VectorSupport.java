package eremos.land.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import eremos.common.expression.Operator;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * Finds which SIMD and fused instructions this machine offers. Without Java's Vector API, kernels take one point at a
 * time, with identical results.
 */
public final class VectorSupport {
    private static final String MODULE = "jdk.incubator.vector";
    private static final int LANES = findLanes();

    /**
     * Whether the processor can multiply and add in one instruction. Otherwise Java emulates that a hundred times more
     * slowly, so the two operations stay apart, and results differ in their last digits.
     */
    static final boolean FUSES = findFusedMultiplyAdd();

    private VectorSupport() {}

    /** How many points a kernel handles at once. {@code -Deremos.vectors=false} makes it 1. */
    public static int lanes() {
        return LANES;
    }

    /** Whether lanes can be compared, blended and shuffled. With only two, Java 17 emulates that very slowly. */
    static boolean blends() {
        return LANES > 2;
    }

    /** The operations that are slow in vectors. Processors without fused multiply-add also lack min and max. */
    static List<Operator> emulated() {
        if (blends()) {
            return List.of();
        }
        return FUSES ? List.of(Operator.LESS) : List.of(Operator.LESS, Operator.MIN, Operator.MAX);
    }

    private static boolean findFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError e) {
            return false;
        }
    }

    private static int findLanes() {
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
            Class<?> vector = Class.forName(MODULE + ".DoubleVector");
            Object species = vector.getField("SPECIES_PREFERRED").get(null);
            Object lanes =
                    Class.forName(MODULE + ".VectorSpecies").getMethod("length").invoke(species);
            return Math.min(TridiagonalSweeps.BLOCK, (int) lanes);
        } catch (ReflectiveOperationException | LinkageError e) {
            return 1;
        }
    }
}
