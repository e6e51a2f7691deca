package eremos.study.design;

import eremos.common.input.InputException;
import eremos.common.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds the numbers of a table, such as 1.200, whose point may set off thousands. */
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
    static void check(List<String> keys, List<Integer> columns, List<TextRows.Row> rows, Consumer<String> warn) {
        Optional<String> anyComma = first(COMMA, columns, rows);
        boolean anyPoint = first(POINT, columns, rows).isPresent();
        for (int column : columns) {
            List<Integer> own = List.of(column);
            Optional<TextRows.Row> row = rows.stream()
                    .filter(each -> IN_DOUBT.matcher(each.cells().get(column)).matches())
                    .findFirst();
            if (row.isEmpty()) {
                continue;
            }
            String cell = row.get().cells().get(column);
            String found = keys.get(column) + " has '" + cell + "'";
            String cure = " Write " + cell.replace(".", "") + " if the point sets off thousands, or " + cell
                    + "0 if it is a decimal point.";
            Optional<String> comma =
                    first(COMMA, own, rows).or(() -> first(POINT, own, rows).isPresent() ? Optional.empty() : anyComma);
            if (comma.isPresent()) {
                throw new InputException(
                        row.get().place(),
                        found + ", but the table has decimal commas, as in '" + comma.get() + "'." + cure);
            }
            if (!anyPoint
                    && (row.get().separator() == ';'
                            || first(HUNDREDS, own, rows).isPresent())) {
                warn.accept(row.get().place() + ": " + found + ", which is read as "
                        + Numbers.exact(Numbers.parse(cell)) + "." + cure);
            }
        }
    }

    private static Optional<String> first(Pattern form, List<Integer> columns, List<TextRows.Row> rows) {
        return rows.stream()
                .flatMap(row -> columns.stream().map(row.cells()::get))
                .filter(form.asMatchPredicate())
                .findFirst();
    }
}
