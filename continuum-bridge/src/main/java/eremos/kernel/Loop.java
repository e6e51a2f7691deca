package eremos.kernel;

import eremos.expression.Table;

/** What the emitter's classes implement. Ends are excluded; a vector loop needs a whole number of vectors. */
interface Loop {
    void run(double[] memory, Table[] tables, int bank, int firstRow, int endRow, int firstColumn, int endColumn);
}
