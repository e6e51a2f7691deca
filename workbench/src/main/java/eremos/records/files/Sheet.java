package eremos.records.files;

import eremos.records.tables.Table;
import eremos.records.words.Remarks;

/** A table, and what was learnt in finding it. */
public record Sheet(Table table, Convention convention, Remarks remarks) {}
