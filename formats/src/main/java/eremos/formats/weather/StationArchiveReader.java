package eremos.formats.weather;

import static eremos.formats.weather.ProviderConvention.CANADA;
import static eremos.formats.weather.ProviderConvention.GSOD;
import static eremos.formats.weather.ProviderConvention.NCLIMDIV;
import static eremos.formats.weather.ProviderConvention.ghcn;

import eremos.formats.file.Origin;
import eremos.formats.table.DataTable;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the formats of station archives such as GHCN, which do not name their columns and whose fields may touch. */
final class StationArchiveReader {
    /**
     * @param line has a group for each of the names
     * @param rain the archive's own name for the element that is rain
     */
    private record Archive(ProviderConvention convention, String rain, List<String> names, Pattern line) {
        Archive(ProviderConvention convention, String rain, String names, String line) {
            this(convention, rain, List.of(names.split(",", -1)), Pattern.compile(line, Pattern.CASE_INSENSITIVE));
        }

        /** The same, followed by a value and two flags for each day of a month, or else for each month of a year. */
        Archive withValues(int width, String flags) {
            int count = names.contains("month") ? 31 : 12;
            List<String> all = new ArrayList<>(names);
            IntStream.rangeClosed(1, count).forEach(field -> all.addAll(List.of("" + field, "m_flag", "q_flag")));
            String values = "(?=[ \\d.-]{" + (width - 1) + "}\\d)" + ("(.{" + width + "})" + flags).repeat(count);
            return new Archive(convention, rain, all, Pattern.compile(line + values, line.flags()));
        }

        Matcher match(String text) {
            return line.matcher(text.stripTrailing());
        }
    }

    private static final String RAIN = "PRCP";
    private static final String ID = "(" + ProviderConvention.GHCN_ID + ")";
    private static final String YEAR = "([12]\\d{3})";
    private static final String MONTH = "(0[1-9]|1[0-2])";
    private static final String ELEMENT = "([A-Z][A-Z0-9*]{3})";
    private static final String THREE_FLAGS = "(.?+)(.?+).?+";
    private static final String NO_FLAGS = "()()";
    private static final String DAILY = "station,year,month,element";
    private static final String MONTHLY = "station,year,element";

    private static final List<Archive> FIXED_WIDTH = List.of(
            new Archive(ghcn("GHCN-Daily"), RAIN, DAILY, "([\\w-]{11})" + YEAR + MONTH + ELEMENT)
                    .withValues(5, THREE_FLAGS),
            new Archive(ghcn("GHCN-Monthly"), RAIN, MONTHLY, "([\\w-]{11})" + YEAR + ELEMENT)
                    .withValues(5, THREE_FLAGS),
            new Archive(ghcn("USHCN 2.5"), "", MONTHLY, ID + " " + YEAR + "()").withValues(6, THREE_FLAGS),
            new Archive(ghcn("GHCN-Monthly 2", -8888.0), "", MONTHLY, "(\\d{12})" + YEAR + "()")
                    .withValues(5, NO_FLAGS),
            new Archive(NCLIMDIV, "01", "station,element,year", "(\\d{4,5})(\\d\\d)" + YEAR).withValues(7, NO_FLAGS),
            new Archive(CANADA, "012", DAILY, "(\\d\\w{6})" + YEAR + MONTH + "(\\d{3})").withValues(6, "(.?+)()"),
            new Archive(
                    GSOD,
                    RAIN,
                    "station,date,PRCP,PRCP_ATTRIBUTES",
                    "(\\w{6}) \\d{5} +(\\d{8}) .* (\\d+\\.\\d\\d)([A-I]?) +\\S+ +[01]{6}"));

    private static final List<Archive> SEPARATED = List.of(
            new Archive(
                    ghcn("GHCN-Daily"),
                    RAIN,
                    "station,date,element,value,m_flag,q_flag,s_flag,read_at",
                    "([^,;\t]+)[,;\t]([^,;\t]*)[,;\t]" + ELEMENT + "(?=[,;\t])" + "[,;\t]?+([^,;\t]*+)".repeat(5)
                            + ".*"),
            new Archive(
                    ghcn("GHCN-Monthly 4", -1.0),
                    RAIN,
                    "station,date,PRCP,m_flag,q_flag",
                    "\"?([^,\"]+)\"?,.{20,72},(\\d{6}),( *-?\\d+),(.?),(.?),.?,[^,]*"));

    /** Every line of data has this in its station's number or its date. Headings and notes do not. */
    private static final Pattern DATA = Pattern.compile("\\d{6}");

    private static final int LINES_TRIED = 20;

    private StationArchiveReader() {}

    /** The table, if the lines are those of a known archive. */
    static Optional<FoundTable> read(Origin origin, List<String> lines, ReadingNotes remarks) {
        List<String> top = lines.stream()
                .filter(text -> !text.isBlank())
                .limit(LINES_TRIED)
                .toList();
        for (String line : top) {
            // Any table may have separators, so such a line counts only with a station's code and no heading above it.
            boolean listed =
                    line.equals(top.get(0)) && line.matches("\"?" + ID + "\"?([,;\t]\\d{8}\\W.*|,.{40,72},\\d{6},.*)");
            for (Archive archive : listed ? SEPARATED : FIXED_WIDTH) {
                if (archive.match(line).matches()) {
                    return Optional.of(table(origin, lines, lines.indexOf(line), archive, remarks));
                }
            }
        }
        return Optional.empty();
    }

    private static FoundTable table(
            Origin origin, List<String> lines, int first, Archive archive, ReadingNotes remarks) {
        if (archive.rain().isEmpty() && origin.name().matches("(?i).*[._](tavg|tmax|tmin|mean|max|min)(\\.gz)?")) {
            throw origin.error("is an archive of temperatures, by its name, and those are not read.");
        }
        remarks.note("Format", "text, as in " + archive.convention().provider());
        int element = archive.names().indexOf("element");
        List<TableRow> rows = new ArrayList<>();
        for (int i = first; i < lines.size(); i++) {
            Matcher fields = archive.match(lines.get(i));
            if (fields.matches()) {
                String[] cells = new String[archive.names().size()];
                Arrays.setAll(cells, column -> fields.group(column + 1).strip());
                if (element >= 0 && cells[element].equalsIgnoreCase(archive.rain())) {
                    cells[element] = RAIN;
                }
                rows.add(TableRow.of(i + 1, cells));
            } else if (DATA.matcher(lines.get(i)).find()) {
                throw origin.line(i + 1)
                        .error("does not have the layout of line " + (first + 1)
                                + ". Remove it, or download the file again.");
            }
        }
        return new FoundTable(new DataTable(origin, archive.names(), rows), archive.convention(), remarks);
    }
}
