package eremos.files;

import eremos.input.InputException;
import eremos.input.Numbers;
import eremos.input.Place;
import eremos.input.Source;
import eremos.input.Text;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads a table of two columns: the year, and its rain in mm. Any lines before the first such row are a heading. */
public final class AnnualTable {
    private static final int LIMIT_MEGABYTES = 16;

    /** No place on Earth has recorded more in a year. */
    private static final double WETTEST_MM = 27_000;

    private static final List<Double> MISSING_CODES = List.of(8888.0, 9999.0, 999.9, 9999.9);
    private static final Pattern OTHER_UNIT =
            Pattern.compile("(?i)(?<![a-z])(inch(es)?|cm|tenths|anomal\\w*)(?![a-z])|[(\\[_](in|m)(?![a-z])");

    private AnnualTable() {}

    public static NavigableMap<Integer, Double> read(Source source) {
        NavigableMap<Integer, Double> totals = new TreeMap<>();
        String[] lines = Text.read(source, LIMIT_MEGABYTES).split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            Place place = Place.line(source, i + 1);
            List<String> cells = cells(lines[i]);
            if (cells.isEmpty() || cells.get(0).startsWith("#")) {
                continue;
            }
            double year = Numbers.parse(cells.get(0));
            if (totals.isEmpty() && Double.isNaN(year) && !cells.get(0).matches("\\d.*")) {
                if (OTHER_UNIT.matcher(lines[i]).find()) {
                    throw new InputException(place, "the amounts do not seem to be totals in mm. Convert them to mm.");
                }
                continue;
            }
            if (cells.size() != 2 || year != (int) year) {
                throw new InputException(
                        place, "expected a year and its rain in mm, such as 1984,129.9. Give just those.");
            }
            if (totals.put((int) year, amount(cells.get(1), place)) != null) {
                throw new InputException(
                        place, "the year " + (int) year + " is repeated. Give one total for each year.");
            }
        }
        if (totals.isEmpty()) {
            throw new InputException(source, "holds no rain. Give a row for each year, such as 1984,129.9.");
        }
        return totals;
    }

    private static List<String> cells(String line) {
        String separator = line.contains(";") ? ";" : "\t";
        if (!line.contains(";") && !line.contains("\t")) {
            separator = line.strip().matches("[^, ]* *,.*") ? ",(?=([^\"]*\"[^\"]*\")*[^\"]*$)" : " +";
        }
        List<String> cells = Arrays.stream(line.strip().split(separator, -1))
                .map(cell -> cell.replace("\"", "").strip())
                .toList();
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return cells.subList(0, end);
    }

    private static double amount(String text, Place place) {
        if (text.matches("[1-9]\\d?,\\d{3}")) {
            throw new InputException(
                    place, "the comma in '" + text + "' could mean decimals or thousands. Use a point.");
        }
        double mm = Numbers.parse(text.replace(',', '.'));
        if (!(mm >= 0 && mm <= WETTEST_MM) || MISSING_CODES.contains(mm)) {
            throw new InputException(
                    place, "'" + text + "' is not a year's rain in mm. If it marks a missing year, fill in a total.");
        }
        return mm;
    }
}
