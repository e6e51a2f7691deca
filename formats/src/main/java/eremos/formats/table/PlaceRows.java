package eremos.formats.table;

import eremos.common.input.InputException;
import eremos.common.input.NameSuggestions;
import eremos.common.text.Phrasing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Splits a table by a column of places' names, into the rows of each district. */
public final class PlaceRows {
    /** The topic of the notes on rows that are left out. */
    public static final String LEFT_OUT = "Left out";

    private PlaceRows() {}

    /** A table for each of the names, in their order. Rows of other places are counted in a note. */
    public static List<DataTable> of(DataTable table, String by, List<String> names, ReadingNotes remarks) {
        int column = table.column(by);
        Map<String, String> districts = new HashMap<>();
        names.forEach(name -> districts.put(PlaceNames.loose(name), name));
        Map<String, List<TableRow>> rows = new HashMap<>();
        Map<String, Integer> others = new LinkedHashMap<>();
        List<String> respelt = new ArrayList<>();
        table.split(column).forEach((written, part) -> {
            String district = districts.get(PlaceNames.loose(written));
            if (district == null) {
                others.put(written, part.rows().size());
                return;
            }
            rows.computeIfAbsent(district, absent -> new ArrayList<>()).addAll(part.rows());
            if (!PlaceNames.exact(written).equals(PlaceNames.exact(district))) {
                respelt.add("'" + written + "' (line " + part.rows().get(0).line() + ") as '" + district + "'");
            }
        });
        List<String> absent =
                names.stream().filter(name -> !rows.containsKey(name)).toList();
        if (!absent.isEmpty()) {
            throw noRows(table, column, absent, others.isEmpty() ? rows.keySet() : others.keySet(), names);
        }
        if (!respelt.isEmpty()) {
            remarks.warn("some names are spelt two ways, and Eremos reads " + ReadingNotes.listed(respelt)
                    + ". Spell them as the districts' file does.");
        }
        if (!others.isEmpty()) {
            int count = others.values().stream().mapToInt(Integer::intValue).sum();
            remarks.note(
                    LEFT_OUT,
                    Phrasing.count(count, "row", "rows") + " of other places ("
                            + ReadingNotes.listed(others.keySet().stream()
                                    .map(name -> "'" + name + "'")
                                    .toList()) + ")");
        }
        rows.values().forEach(part -> part.sort(Comparator.comparingInt(TableRow::line)));
        return names.stream()
                .map(name -> table.with(rows.getOrDefault(name, List.of())))
                .toList();
    }

    private static InputException noRows(
            DataTable table, int column, List<String> absent, Set<String> present, List<String> names) {
        String fault = "has no row for the district '" + absent.get(0) + "' in its column '" + table.label(column) + "'"
                + (absent.size() > 1 ? ", nor for " + ReadingNotes.listed(absent.subList(1, absent.size())) : "")
                + ". ";
        Optional<String> better = table.columns()
                .filter(other -> other != column && table.cells(other).anyMatch(names.get(0)::equals))
                .mapToObj(table::label)
                .findFirst();
        if (absent.size() == names.size() && better.isPresent()) {
            return table.error(fault + "Those names are in another column, so write 'by: " + better.get() + "'.");
        }
        String nearest = NameSuggestions.nearest(absent.get(0), present)
                .map(name -> "The nearest name there is '" + name + "'. ")
                .orElse("");
        return table.error(fault + nearest + "Spell the name alike in both files, add the district's rows, or leave the"
                + " district out with districts.where.");
    }

    /** The table without the rows whose time is marked as missing, which are counted in a note. */
    public static DataTable withTimes(DataTable table, List<Integer> timeColumns, ReadingNotes remarks) {
        // One blank part of a date may stand under a merged cell, and then means the one above.
        Predicate<TableRow> isBlank = row -> timeColumns.stream().map(row::cell).allMatch(String::isEmpty);
        Predicate<String> isMarked =
                cell -> !cell.isEmpty() && !Character.isDigit(cell.charAt(0)) && CellParser.isGap(cell);
        List<TableRow> kept = table.rows().stream()
                .filter(row -> timeColumns.isEmpty()
                        || !(isBlank.test(row)
                                || timeColumns.stream().map(row::cell).anyMatch(isMarked)))
                .toList();
        remarks.note(LEFT_OUT, table.rows().size() - kept.size(), "row", "%s with no time");
        return table.with(kept);
    }
}
