package eremos.records;

import eremos.records.tables.Table;
import eremos.records.words.Remarks;

/** A table, and what was learnt in finding it. */
record Sheet(Table table, Convention convention, Remarks remarks) {}
