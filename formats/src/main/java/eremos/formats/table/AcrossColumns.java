package eremos.formats.table;

import eremos.formats.table.TableLayout.Across;
import eremos.formats.time.TimeStamp;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says which day, month, year or date each column holds, where a table's values lie across its columns. */
final class AcrossColumns {
    private static final Pattern NUMBERED = Pattern.compile("(?!q|[a-z]?flag|status)\\p{L}* ?(\\d\\d?)");

    private AcrossColumns() {}

    /** The columns of FROM:TO:STEP. The ends are names if both are, and numbers otherwise. */
    static List<Integer> range(DataTable table, String values) {
        String[] parts = values.split(":", -1);
        int step = parts.length == 2 ? 1 : parts.length == 3 ? DateParser.whole(parts[2]) : 0;
        if (step > 0) {
            boolean named = table.names().containsAll(List.of(parts[0], parts[1]));
            int[] ends = Stream.of(parts[0], parts[1])
                    .mapToInt(end -> !named && DateParser.isWhole(end) ? DateParser.whole(end) - 1 : table.column(end))
                    .toArray();
            // A column of flags at the end does not count in the table's width if it is empty.
            if (ends[0] >= 0 && ends[0] <= ends[1] && ends[1] < table.width() + step - 1) {
                return IntStream.iterate(ends[0], c -> c <= ends[1] && c < table.width(), c -> c + step)
                        .boxed()
                        .toList();
            }
        }
        throw table.error("has " + table.width() + " columns, and '" + values + "' is no range of them. Give 'values'"
                + " as FROM:TO or FROM:TO:STEP, by name or by number from 1.");
    }

    /** Of some columns, those whose headings name one month or day, with its number. A season's does not. */
    static Map<Integer, Integer> named(DataTable table, List<Integer> columns, Across across) {
        Map<Integer, Integer> months = new LinkedHashMap<>();
        Map<Integer, Integer> numbers = new LinkedHashMap<>();
        for (int column : columns) {
            int month = ColumnVocabulary.monthIn(table.key(column));
            Matcher number = NUMBERED.matcher(table.key(column));
            if (month > 0) {
                months.put(column, month);
            } else if (number.matches()) {
                numbers.put(column, Integer.parseInt(number.group(1)));
            }
        }
        if (across == Across.MONTHS && months.size() > 1) {
            return months;
        }
        List<Integer> oneOfEach =
                IntStream.rangeClosed(1, count(across)).boxed().toList();
        return numbers.values().stream().sorted().toList().equals(oneOfEach) ? numbers : Map.of();
    }

    private static int count(Across across) {
        return across == Across.DAYS ? 31 : across == Across.DEKADS ? 36 : 12;
    }

    /** By column, the part of the date that it gives. The other parts are 0. */
    static Map<Integer, TimeStamp> stamps(DataTable table, TableLayout layout) {
        String values = layout.values();
        Across across = layout.across();
        Map<Integer, TimeStamp> stamps = new LinkedHashMap<>();
        if (values == null || across == null) {
            return stamps;
        }
        List<Integer> columns = range(table, values);
        if (across == Across.YEARS || across == Across.DATES) {
            TimeFormat format = new TimeFormat(layout, columns.stream().map(table::name));
            columns.forEach(column -> stamps.put(column, dateOf(table, column, format, across)));
        } else {
            parts(table, columns, across).forEach((column, part) -> stamps.put(column, stampOf(part, across)));
        }
        if (new HashSet<>(stamps.values()).size() < stamps.size()) {
            throw table.error("has several columns for one of its " + ColumnVocabulary.key(across.name())
                    + ". Give those of one quantity as 'values', in the form FROM:TO:STEP.");
        }
        return stamps;
    }

    private static TimeStamp stampOf(int part, Across across) {
        return switch (across) {
            case DAYS -> new TimeStamp(0, 0, part, 0);
            case DEKADS -> new TimeStamp(0, (part + 2) / 3, (part - 1) % 3 * 10 + 1, 0);
            default -> new TimeStamp(0, part, 0, 0);
        };
    }

    private static TimeStamp dateOf(DataTable table, int column, TimeFormat format, Across across) {
        TimeStamp stamp = across == Across.DATES ? format.parse(table.name(column)) : null;
        if (stamp == null) {
            String date = DateParser.within(table.name(column));
            stamp = DateParser.isYear(date) ? new TimeStamp(DateParser.whole(date), 0, 0, 0) : format.parse(date);
        }
        if (stamp == null) {
            throw table.error("the heading of its column '" + table.label(column) + "' holds no date. Correct"
                    + " it, or give 'values' without that column, or 'time_format' for the headings.");
        }
        return stamp;
    }

    /** A full set of columns is counted from January or the 1st, unless a heading says otherwise. */
    private static Map<Integer, Integer> parts(DataTable table, List<Integer> columns, Across across) {
        Map<Integer, Integer> named = named(table, columns, across);
        Map<Integer, Integer> counted = new LinkedHashMap<>();
        columns.forEach(column -> counted.put(column, counted.size() + 1));
        if (columns.size() == count(across) && counted.entrySet().containsAll(named.entrySet())) {
            return counted;
        }
        if (named.isEmpty()) {
            throw table.error("'values' gives " + columns.size() + " columns, whose headings do not name their "
                    + ColumnVocabulary.key(across.name()) + ". Give " + count(across) + " columns, in order.");
        }
        return named;
    }
}
