package eremos.land.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * A multiplication and an addition as one instruction. On a processor that has none, Java emulates it a hundred times
 * more slowly, so there the two stay apart, and results differ in their last digits.
 */
final class FusedMultiplyAdd {
    static final boolean AVAILABLE = find();

    private FusedMultiplyAdd() {}

    private static boolean find() {
        try {
            HotSpotDiagnosticMXBean machine = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return machine != null
                    && Boolean.parseBoolean(machine.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError e) {
            return false;
        }
    }
}
