package eremos.records;

/** A table, and what was learnt in finding it. */
record Sheet(Table table, Convention convention, Remarks remarks) {}
