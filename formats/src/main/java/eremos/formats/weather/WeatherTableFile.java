package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.NameSuggestions;
import eremos.common.input.TextDecoder;
import eremos.formats.file.Origin;
import eremos.formats.netcdf.NetcdfFile;
import eremos.formats.table.DataTable;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableFinder;
import eremos.formats.table.TableRow;
import eremos.formats.table.TimeSeriesText;
import eremos.formats.table.WorkbookReader;
import eremos.formats.time.ValuePeriods;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a file of tables: text, a workbook, or either of them packed with gzip or zip. */
final class WeatherTableFile {
    private static final int LIMIT_MEGABYTES = 200;

    /** Bytes, text and rows are held at once, so more than this share of the memory could never be read. */
    private static final int MOST_UNPACKED =
            (int) Math.min(LIMIT_MEGABYTES, Runtime.getRuntime().maxMemory() / (4 << 20));

    private static final char NO_BREAK_SPACE = 0xA0;
    private static final String ZIP = "PK\003\004";

    private final ReadOptions options;
    private final Predicate<DataTable> isWanted;

    /** The name of a column that marks the heading of a table without times; or null for a time series. */
    private final @Nullable String heading;

    private int bytesLeft = MOST_UNPACKED << 20;

    private WeatherTableFile(ReadOptions options, Predicate<DataTable> isWanted, @Nullable String heading) {
        this.options = options;
        this.isWanted = isWanted;
        this.heading = heading;
    }

    /** The file's table. Where it has several, that is the first that has the quantity. */
    static FoundTable read(InputFile file, ClimateVariable quantity, ReadOptions options) {
        Origin origin = Origin.of(file);
        Optional<FoundTable> found = new WeatherTableFile(
                        options, table -> TableSelection.hasQuantity(table, quantity, options), null)
                .open(origin, file.bytes(LIMIT_MEGABYTES), false);
        return found.orElseThrow(() -> origin.error("holds no table of dates and numbers. Give it a header such as"
                + " 'date,value' or 'year,value', and a row for each date; or state its layout, starting with "
                + options.how("header_row", "1") + " for the line of its heading."));
    }

    /** The file's table under the first line that has this column's name. It needs no times. */
    static FoundTable readUnder(String name, InputFile file, ReadOptions options) {
        Origin origin = Origin.of(file);
        return new WeatherTableFile(options, table -> table.names().contains(name), name)
                .open(origin, file.bytes(LIMIT_MEGABYTES), false)
                .orElseThrow(() -> origin.error("holds no table of names and numbers. Give it a heading that has '"
                        + name + "', and a row for each district."));
    }

    private Optional<FoundTable> open(Origin origin, byte[] bytes, boolean packed) {
        String start = new String(bytes, 0, Math.min(bytes.length, 512), StandardCharsets.ISO_8859_1);
        try {
            if (start.startsWith("\037\213") && !packed) {
                return open(origin, unpack(origin, new GZIPInputStream(new ByteArrayInputStream(bytes))), true);
            }
            if (start.startsWith(ZIP)) {
                return zip(origin, bytes, packed);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw origin.error("cannot be unpacked: it is damaged or cut short. Download it again.");
        }
        refuseOtherKinds(origin, start);
        if (options.sheet() != null && !packed) {
            throw origin.error("is plain text, and has no sheets. Remove the option 'sheet'.");
        }
        ReadingNotes remarks = new ReadingNotes();
        Charset charset =
                Objects.requireNonNullElseGet(options.layout().encoding(), () -> TextDecoder.charsetOf(bytes));
        remarks.settle("encoding", charset.equals(StandardCharsets.US_ASCII) ? null : charset.name());
        List<String> lines = lines(origin, bytes, charset);
        return StationArchiveReader.read(origin, lines, remarks)
                .or(() -> findTable(origin, TimeSeriesText.rows(lines, heading, remarks), remarks));
    }

    private static List<String> lines(Origin origin, byte[] bytes, Charset charset) {
        String text = TextDecoder.of(bytes, charset, origin.name()).replace(NO_BREAK_SPACE, ' ');
        List<String> lines = text.lines().limit(ValuePeriods.MOST_TIMES + 1).toList();
        if (lines.size() > ValuePeriods.MOST_TIMES) {
            throw ValuePeriods.tooLong(origin);
        }
        return lines;
    }

    private static void refuseOtherKinds(Origin origin, String start) {
        if (NetcdfFile.begins(start)) {
            throw origin.error("is a packed NetCDF file. Unpack it first.");
        }
        if (start.startsWith("\320\317\021\340")) {
            throw origin.error("is an xls workbook, or has a password. Save it as plain xlsx or CSV.");
        }
        if (start.startsWith("GRIB")) {
            throw origin.error("is a GRIB file. Download the data as NetCDF instead.");
        }
        if (start.matches("(?is)\\s*(<!doctype|<html|<\\?xml|[{\\[]\\s*[\"{]).*")) {
            throw origin.error("is a web page, XML or JSON. Download the data as CSV instead.");
        }
    }

    private Optional<FoundTable> findTable(Origin origin, List<TableRow> rows, ReadingNotes remarks) {
        return (heading == null
                        ? TableFinder.find(origin, rows, options.layout(), RainVocabulary::namesRain)
                        : TableFinder.findUnderName(
                                origin, rows, heading, options.layout().headerRow()))
                .map(table -> new FoundTable(table, ProviderConvention.NONE, remarks));
    }

    private byte[] unpack(Origin origin, InputStream stream) throws IOException {
        byte[] bytes = stream.readNBytes(bytesLeft + 1);
        bytesLeft -= bytes.length;
        if (bytesLeft < 0) {
            throw origin.error("unpacks to over " + MOST_UNPACKED + " MB, the limit"
                    + (MOST_UNPACKED < LIMIT_MEGABYTES ? " with the memory that Java has" : "")
                    + ". Cut it to the part you need.");
        }
        return bytes;
    }

    private Optional<FoundTable> zip(Origin origin, byte[] bytes, boolean packed) throws IOException {
        // A zip file's index, at its end, holds the names as plain text.
        int tail = Math.min(bytes.length, 1 << 18);
        String index = new String(bytes, bytes.length - tail, tail, StandardCharsets.ISO_8859_1);
        if (index.contains("xl/workbook.")) {
            WorkbookReader book = new WorkbookReader(origin, bytes);
            return choose(origin, "sheet", book.sheets(), name -> {
                ReadingNotes remarks = new ReadingNotes();
                remarks.note("Format", "workbook, sheet '" + name + "'");
                return findTable(origin.part("sheet " + name), book.rows(name), remarks);
            });
        }
        if (packed || index.contains("META-INF/manifest.xml")) {
            throw origin.error("is not a kind of table that Eremos reads. Save it as xlsx or CSV.");
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory() && !entry.getName().matches("(?i)__MACOSX.*|.*\\.(html?|pdf)")) {
                    files.put(entry.getName(), unpack(origin, zip));
                }
            }
        }
        Function<String, byte[]> content = name -> files.getOrDefault(name, new byte[0]);
        List<String> largestFirst = new ArrayList<>(files.keySet());
        largestFirst.sort(Comparator.comparingInt(name -> -content.apply(name).length));
        return choose(origin, "file", largestFirst, name -> open(origin.part(name), content.apply(name), true));
    }

    private Optional<FoundTable> choose(
            Origin origin, String kind, List<String> names, Function<String, Optional<FoundTable>> open) {
        String given = options.sheet();
        if (given != null) {
            return open.apply(names.stream()
                    .filter(given::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> origin.error(
                            "has no " + kind + " '" + given + "'. " + NameSuggestions.suggest(given, names))));
        }
        FoundTable fallback = null;
        InputException fault = null;
        for (String name : names) {
            try {
                FoundTable found = open.apply(name).orElse(null);
                if (found != null && names.size() > 1) {
                    List<String> others = new ArrayList<>(names);
                    others.removeIf(name::equals);
                    ReadingNotes remarks = found.remarks();
                    remarks.settle("sheet", name);
                    remarks.warn("only the " + kind + " '" + name + "' is read, and not " + ReadingNotes.listed(others)
                            + ". Choose as with " + options.how("sheet", name) + ".");
                }
                if (found != null && isWanted.test(found.table())) {
                    return Optional.of(found);
                }
                fallback = fallback == null && fault == null ? found : fallback;
            } catch (InputException e) {
                fault = fault == null ? e : fault;
            }
        }
        if (fallback == null && fault != null) {
            throw fault;
        }
        return Optional.ofNullable(fallback);
    }
}
