package eremos.land.kernel;

import eremos.common.expression.LookupTable;

/** What the emitter's classes implement. Ends are excluded; a vector loop needs a whole number of vectors.
 * It may keep a value for each instruction in {@code constants}. It is told its own lanes, so that the JIT cannot count
 * its iterations: it would make several copies of the body, which takes long and can exhaust its budget. */
interface GeneratedLoop {
    void run(
            double[] memory,
            double[] constants,
            LookupTable[] tables,
            int bank,
            int firstRow,
            int endRow,
            int firstColumn,
            int endColumn,
            int lanes);
}
