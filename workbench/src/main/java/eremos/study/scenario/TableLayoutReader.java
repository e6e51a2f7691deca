package eremos.study.scenario;

import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.formats.table.TableLayout;
import eremos.formats.table.TableLayout.Across;
import eremos.formats.table.TableLayout.Dates;
import eremos.formats.table.TimeFormat;
import eremos.formats.time.DatedBy;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;

/** Reads the keys that state a table's layout. The flags of {@code eremos rain} are read as these keys too. */
public final class TableLayoutReader {
    /** With spaces between them. */
    public static final String KEYS = "encoding header_row time time_format century dates dated_by values across";

    /** In the order of {@link Dates}. */
    private static final List<String> DATES = List.of("detect", "day-first", "month-first", "serial");

    private TableLayoutReader() {}

    public static TableLayout read(Section section) {
        return new TableLayout(
                section.find("encoding").map(TableLayoutReader::encoding).orElse(null),
                section.find("header_row").map(row -> row.whole(0, 2_000_000)).orElse(null),
                section.find("time").map(TableLayoutReader::columns).orElse(List.of()),
                section.find("time_format").map(TableLayoutReader::timeFormat).orElse(null),
                section.find("century").map(TableLayoutReader::century).orElse(null),
                section.find("dates")
                        .map(how -> Dates.values()[DATES.indexOf(how.choice(DATES))])
                        .orElse(Dates.DETECT),
                section.find("dated_by").map(end -> end.choice(DatedBy.class)).orElse(null),
                section.find("values").map(Value::text).orElse(null),
                section.find("across").map(parts -> parts.choice(Across.class)).orElse(null));
    }

    public static Charset encoding(Value value) {
        try {
            return Charset.forName(value.text());
        } catch (IllegalArgumentException e) {
            throw value.error(
                    "cannot be '" + value.text() + "'. Name a character set, such as UTF-8, windows-1252 or GBK.");
        }
    }

    private static List<String> columns(Value value) {
        Stream<String> names = value.isList()
                ? value.list().stream().map(Value::text)
                : Stream.of(value.text().split(",", -1));
        return names.map(String::strip).toList();
    }

    private static String timeFormat(Value value) {
        String format = value.text();
        try {
            if (!List.of(TableLayout.DECIMAL_YEAR, TableLayout.SERIAL, TableLayout.UNIX)
                    .contains(format)) {
                TimeFormat.compile(format);
            }
            return format;
        } catch (IllegalArgumentException e) {
            throw value.error(
                    "cannot be '" + format + "'. Give decimal-year, serial, unix, or a pattern such as dd/MM/yyyy,"
                            + " with any letters of the file's own in single quotes.");
        }
    }

    private static int century(Value value) {
        int year = value.whole(0, 9900);
        if (year < 100) {
            throw value.error("must be the first of the hundred years in which the dates lie, such as 1900 or 1950.");
        }
        return year;
    }
}
