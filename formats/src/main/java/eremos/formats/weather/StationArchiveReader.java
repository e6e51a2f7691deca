package eremos.formats.weather;

import eremos.formats.file.Origin;
import eremos.formats.table.DataTable;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableRow;
import eremos.formats.table.TimeSeriesText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the formats of station archives such as GHCN, which have no header and whose fields may touch. */
final class StationArchiveReader {
    private static final String ID = "(?<station>" + ProviderConvention.GHCN_ID + ")";
    private static final String ANY_ID = "(?<station>[\\w-]{11})";
    private static final String YEAR = "(?<year>[12]\\d{3})";
    private static final String MONTH = "(?<month>0[1-9]|1[0-2])";
    private static final String ELEMENT = "(?<element>[A-Z][A-Z0-9*]{3})";

    /** Stands in the element column of an archive that holds only rain. */
    private static final String RAIN = "PRCP";

    /**
     * A line is a key, and then a field for each month of a year or each day of a month.
     *
     * @param valueWidth the part of a field that comes before its flags
     * @param rain the archive's own name for the element that is rain
     */
    private record Layout(Pattern key, int fieldWidth, int valueWidth, String rain, ProviderConvention convention) {
        Layout(String key, int fieldWidth, int valueWidth, String rain, ProviderConvention convention) {
            this(followedByValue(key, valueWidth), fieldWidth, valueWidth, rain, convention);
        }

        private static Pattern followedByValue(String key, int valueWidth) {
            return Pattern.compile(key + "(?=[ \\d.-]{" + (valueWidth - 1) + "}\\d)", Pattern.CASE_INSENSITIVE);
        }

        boolean has(String part) {
            return key.pattern().contains("<" + part + ">");
        }

        int fields() {
            return has("month") ? 31 : 12;
        }

        boolean fits(String line) {
            Matcher found = key.matcher(line);
            int rest = found.lookingAt() ? line.stripTrailing().length() - found.end() : 0;
            return rest >= (fields() - 1) * fieldWidth + valueWidth && rest <= fields() * fieldWidth;
        }
    }

    private static final ProviderConvention NCLIMDIV = new ProviderConvention("NOAA nClimDiv", RainUnit.INCHES, -9.99);
    private static final ProviderConvention CANADA =
            new ProviderConvention("Canada's daily archive", RainUnit.TENTHS, -99_999);
    private static final List<Layout> LAYOUTS = List.of(
            new Layout(ANY_ID + YEAR + MONTH + ELEMENT, 8, 5, RAIN, ProviderConvention.ghcn("GHCN-Daily")),
            new Layout(ANY_ID + YEAR + ELEMENT, 8, 5, RAIN, ProviderConvention.ghcn("GHCN-Monthly")),
            new Layout(ID + " " + YEAR, 9, 6, RAIN, ProviderConvention.ghcn("USHCN 2.5")),
            new Layout("(?<station>\\d{12})" + YEAR, 5, 5, RAIN, ProviderConvention.ghcn("GHCN-Monthly 2", -8888.0)),
            new Layout("(?<station>\\d{4,5})(?<element>\\d\\d)" + YEAR, 7, 7, "01", NCLIMDIV),
            new Layout("(?<station>\\d\\w{6})" + YEAR + MONTH + "(?<element>\\d{3})", 7, 6, "012", CANADA));

    private static final Pattern BY_STATION = Pattern.compile(ID + "[,;\t]\\d{8}[,;\t]" + ELEMENT + "[,;\t] *-?\\d+.*");
    private static final Pattern MONTHLY_4 = Pattern.compile("\"?" + ID + "\"?,.{40,72},\\d{6}, *-?\\d+,.,.,.,.*");

    /** GSOD's heading does not name all its columns, and its flag touches the rain. */
    private static final Pattern GSOD = Pattern.compile("STN--- +WBAN +YEARMODA .* PRCP +SNDP +FRSHTT *");

    private static final int LINES_TRIED = 20;

    private StationArchiveReader() {}

    /** The table, if the lines are in one of the known layouts. */
    static Optional<FoundTable> read(Origin origin, List<String> lines, ReadingNotes remarks) {
        List<String> top = lines.stream()
                .filter(text -> !text.isBlank())
                .limit(LINES_TRIED)
                .toList();
        for (String line : top) {
            for (Layout layout : LAYOUTS) {
                if (layout.fits(line)) {
                    return Optional.of(fixedWidth(origin, lines, lines.indexOf(line), layout, remarks));
                }
            }
        }
        String first = top.isEmpty() ? "" : top.get(0);
        if (BY_STATION.matcher(first).matches()) {
            List<String> names =
                    List.of("station", "date", "element", "value", "m_flag", "q_flag", "s_flag", "read_at");
            DataTable table = new DataTable(origin, names, TimeSeriesText.rows(lines, remarks));
            return Optional.of(new FoundTable(table, ProviderConvention.ghcn("GHCN-Daily"), remarks));
        }
        List<TableRow> rows = new ArrayList<>();
        if (MONTHLY_4.matcher(first).matches()) {
            // A station's name may hold commas, so the fields are counted from the end.
            for (TableRow row : TimeSeriesText.rows(lines, remarks)) {
                int end = row.width();
                rows.add(TableRow.of(
                        row.line(),
                        row.cell(0),
                        row.cell(end - 6),
                        row.cell(end - 5),
                        row.cell(end - 4),
                        row.cell(end - 3)));
            }
            DataTable table = new DataTable(origin, List.of("station", "date", RAIN, "m_flag", "q_flag"), rows);
            return Optional.of(new FoundTable(table, ProviderConvention.ghcn("GHCN-Monthly 4", -1.0), remarks));
        }
        if (GSOD.matcher(first).matches()) {
            for (TableRow row : TimeSeriesText.rows(lines, remarks)) {
                String[] rain = (row.cell(row.width() - 3) + " ").split("(?=[A-I ])", 2);
                if (!row.cell(0).equals("STN---")) {
                    rows.add(TableRow.of(row.line(), row.cell(0), row.cell(2), rain[0], rain[rain.length - 1].strip()));
                }
            }
            List<String> names = List.of("station", "date", RAIN, "PRCP_ATTRIBUTES", "FRSHTT");
            return Optional.of(new FoundTable(new DataTable(origin, names, rows), ProviderConvention.NONE, remarks));
        }
        return Optional.empty();
    }

    private static FoundTable fixedWidth(
            Origin origin, List<String> lines, int first, Layout layout, ReadingNotes remarks) {
        if (!layout.has("element") && origin.name().matches("(?i).*[._](tavg|tmax|tmin|mean|max|min)(\\.gz)?")) {
            throw origin.error("is an archive of temperatures, by its name, and those are not read.");
        }
        remarks.note("Format", "fixed width, as in " + layout.convention().provider());
        List<TableRow> rows = new ArrayList<>();
        for (int i = first; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher key = layout.key().matcher(line);
            if (line.isBlank()) {
                continue;
            }
            if (!layout.fits(line) || !key.lookingAt()) {
                Origin place = origin.line(i + 1);
                throw place.error(
                        "does not have the layout of line " + (first + 1) + ". Remove it, or download the file again.");
            }
            String element = layout.has("element") ? key.group("element") : layout.rain();
            boolean rain = element.equalsIgnoreCase(layout.rain());
            List<String> cells =
                    new ArrayList<>(List.of(key.group("station"), rain ? RAIN : element, key.group("year")));
            if (layout.has("month")) {
                cells.add(key.group("month"));
            }
            String padded = line + " ".repeat(layout.fieldWidth());
            for (int field = 0; field < layout.fields(); field++) {
                int end = key.end() + field * layout.fieldWidth() + layout.valueWidth();
                cells.add(padded.substring(end - layout.valueWidth(), end).strip());
                for (int flag = 0; flag < 2; flag++) {
                    boolean has = layout.valueWidth() + flag < layout.fieldWidth();
                    cells.add(
                            has && rain
                                    ? padded.substring(end + flag, end + flag + 1)
                                            .strip()
                                    : "");
                }
            }
            rows.add(TableRow.of(i + 1, cells));
        }
        List<String> names = new ArrayList<>(List.of("station", "element", "year"));
        if (layout.has("month")) {
            names.add("month");
        }
        IntStream.rangeClosed(1, layout.fields())
                .forEach(field -> names.addAll(List.of("" + field, "m_flag", "q_flag")));
        return new FoundTable(new DataTable(origin, names, rows), layout.convention(), remarks);
    }
}
