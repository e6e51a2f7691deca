package eremos.formats.table;

import eremos.common.input.InputException;
import eremos.formats.file.Origin;
import eremos.formats.time.TimeStamp;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Month;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns the sheets of an xlsx file into rows of text, with dates written as 1984-08-31. */
public final class WorkbookReader {
    private static final long MOST_CELLS = 30_000_000;

    /** The days from the usual day 0 to that of the 1904 system. */
    private static final int DAYS_TO_1904 = 1462;

    private enum Style {
        NUMBER,
        DATE,
        MONTH,
        CLOCK
    }

    private final Origin origin;
    private final ReadableWorkbook book;
    private final Map<Integer, Style> styles = new HashMap<>();

    /** The workbook is in memory, so it does not need to be closed. */
    public WorkbookReader(Origin origin, byte[] bytes) {
        this.origin = origin;
        try {
            book = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    private InputException damaged() {
        return origin.error("cannot be read as a workbook. Save it again as xlsx or CSV.");
    }

    public List<String> sheets() {
        return book.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .map(Sheet::getName)
                .toList();
    }

    public List<TableRow> rows(String sheet) {
        List<TableRow> rows = new ArrayList<>();
        long cells = 0;
        try (Stream<Row> stream = book.findSheet(sheet).orElseThrow().openStream()) {
            for (Iterator<Row> all = stream.iterator(); all.hasNext(); ) {
                Row next = all.next();
                List<String> texts = next.stream().map(this::text).toList();
                TableRow row = TableRow.of(next.getRowNum(), texts);
                cells += next.getCellCount();
                if (cells > MOST_CELLS) {
                    throw origin.error("has over 30,000,000 cells in a sheet, the limit. Cut it to the part you need.");
                }
                if (row.width() > 0) {
                    rows.add(row);
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
        return rows;
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        String raw = cell.getType() == CellType.STRING ? cell.getText() : cell.getRawValue();
        if (raw == null || raw.isEmpty()) {
            return cell.getFormula() != null && cell.getValue() == null ? "=" + cell.getFormula() : "";
        }
        if (cell.getType() == CellType.BOOLEAN) {
            return cell.getText();
        }
        Integer format = cell.getDataFormatId();
        Style style = format == null || cell.getType() == CellType.STRING
                ? Style.NUMBER
                : styles.computeIfAbsent(format, id -> style(id, cell.getDataFormatString()));
        double days = style == Style.NUMBER ? Double.NaN : CellParser.number(raw);
        if (!(days >= 0 && days < 3e6)) {
            return raw.replace('\n', ' ').strip();
        }
        // Spreadsheets count a 29 February 1900, which did not exist.
        TimeStamp time = DateParser.serial(book.isDate1904() ? days + DAYS_TO_1904 : days < 60 ? days + 1 : days);
        return switch (style) {
            case CLOCK -> time.minute() / 60 + (time.minute() % 60 < 10 ? ":0" : ":") + time.minute() % 60;
            case MONTH -> Month.of(time.month()).name();
            default -> time.toString();
        };
    }

    /** The numbered formats are those of ECMA-376, part 1, section 18.8.30. */
    private static Style style(int id, @Nullable String format) {
        if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
            return Style.DATE;
        }
        String plain = format == null ? "" : ColumnVocabulary.plain(format);
        String codes = plain.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
        if (codes.matches(".*([0#?]|general).*")) {
            return Style.NUMBER;
        }
        if (codes.matches(".*[yd].*")) {
            return Style.DATE;
        }
        boolean clock = (id >= 18 && id <= 21) || codes.contains("h:");
        return codes.contains("mmm") ? Style.MONTH : clock ? Style.CLOCK : Style.NUMBER;
    }
}
