package eremos.formats.weather;

import eremos.formats.table.DataTable;
import eremos.formats.table.ReadingNotes;

/** A table, and what was learnt in finding it. */
public record FoundTable(DataTable table, ProviderConvention convention, ReadingNotes remarks) {}
