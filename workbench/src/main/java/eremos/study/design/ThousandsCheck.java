package eremos.study.design;

import eremos.common.text.Numbers;
import eremos.formats.table.DataTable;
import eremos.formats.table.TableRow;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Checks a design table for numbers such as 1.200, whose point may mean decimals or thousands. */
final class ThousandsCheck {
    private static final Pattern IN_DOUBT = Pattern.compile("[-+]?[1-9]\\d{0,2}\\.\\d{3}");
    private static final Pattern COMMA = Pattern.compile("[-+]?[\\d.]*\\d,\\d+([eE][-+]?\\d+)?");
    private static final Pattern POINT = Pattern.compile("(?!" + IN_DOUBT + "$)[-+]?\\d*\\.\\d+([eE][-+]?\\d+)?");
    private static final Pattern HUNDREDS = Pattern.compile("[-+]?[1-9]\\d\\d");

    private ThousandsCheck() {}

    /**
     * Refuses such a number among decimal commas, and accepts it among decimal points; its own column counts first. Where
     * the table has neither, semicolons or whole numbers in the hundreds bring a warning.
     */
    static void check(DataTable table, int[] columns, boolean semicolons, Consumer<String> warn) {
        Optional<String> anyComma = first(COMMA, table, columns);
        boolean anyPoint = first(POINT, table, columns).isPresent();
        for (int column : columns) {
            TableRow row = table.firstRow(column, IN_DOUBT);
            if (row == null) {
                continue;
            }
            String cell = row.cell(column);
            String found = table.name(column) + " has '" + cell + "'";
            String cure = " Write " + cell.replace(".", "") + " if the point sets off thousands, or " + cell
                    + "0 if it is a decimal point.";
            boolean ownPoint = table.firstRow(column, POINT) != null;
            Optional<String> comma = first(COMMA, table, column).or(() -> ownPoint ? Optional.empty() : anyComma);
            if (comma.isPresent()) {
                throw table.error(
                        row, found + ", but the table has decimal commas, as in '" + comma.get() + "'." + cure);
            }
            if (!anyPoint && (semicolons || table.firstRow(column, HUNDREDS) != null)) {
                warn.accept(table.place(row) + ": " + found + ", which is read as " + Numbers.exact(Numbers.parse(cell))
                        + "." + cure);
            }
        }
    }

    private static Optional<String> first(Pattern form, DataTable table, int... columns) {
        return table.rows().stream()
                .flatMap(row -> Arrays.stream(columns).mapToObj(row::cell))
                .filter(form.asMatchPredicate())
                .findFirst();
    }
}
