package eremos.formats.weather;

import eremos.formats.table.DataTable;
import eremos.formats.table.ReadingNotes;

/** A table from a weather file, with the conventions of its provider and the notes on how it was found. */
public record FoundTable(DataTable table, ProviderConvention convention, ReadingNotes remarks) {}
