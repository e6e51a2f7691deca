package eremos.formats.boundary;

import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.formats.file.Origin;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the .dbf file that holds a shapefile's attributes. */
final class DbaseReader {
    private static final int DESCRIPTOR_BYTES = 32;
    private static final int NAME_BYTES = 11;
    private static final byte END_OF_DESCRIPTORS = 0x0D;
    private static final byte DELETED = '*';

    private record Field(boolean numeric, int width) {}

    private DbaseReader() {}

    /** Each row's attributes; nothing for a row that is marked as deleted. A .cpg file may name the character set. */
    static List<Optional<Map<String, String>>> read(InputFile file, Optional<InputFile> codePage) {
        ByteBuffer bytes =
                ByteBuffer.wrap(file.bytes(BoundaryFile.LIMIT_MEGABYTES)).order(ByteOrder.LITTLE_ENDIAN);
        List<Field> fields = new ArrayList<>();
        List<Boolean> deleted = new ArrayList<>();
        // All cells are decoded as one text, a line each, since one short name says little about its character set.
        ByteArrayOutputStream cells = new ByteArrayOutputStream();
        try {
            for (int at = DESCRIPTOR_BYTES; bytes.get(at) != END_OF_DESCRIPTORS; at += DESCRIPTOR_BYTES) {
                char type = (char) bytes.get(at + NAME_BYTES);
                fields.add(new Field(type == 'N' || type == 'F', Byte.toUnsignedInt(bytes.get(at + 16))));
                copyCell(bytes, at, NAME_BYTES, cells);
            }
            for (int row = 0; row < bytes.getInt(4); row++) {
                int at = bytes.getChar(8) + row * bytes.getChar(10);
                deleted.add(bytes.get(at++) == DELETED);
                for (Field field : fields) {
                    copyCell(bytes, at, field.width(), cells);
                    at += field.width();
                }
            }
        } catch (IndexOutOfBoundsException e) {
            throw Origin.of(file).error("is cut short or damaged. Copy or download it again.");
        }
        String[] texts = codePage.map(DbaseReader::charset)
                .map(cells::toString)
                .orElseGet(() -> TextDecoder.of(cells.toByteArray(), file))
                .split("\n", -1);
        List<Optional<Map<String, String>>> rows = new ArrayList<>();
        for (int row = 0; row < deleted.size(); row++) {
            Map<String, String> attributes = new LinkedHashMap<>();
            for (int column = 0; column < fields.size(); column++) {
                String text = texts[(row + 1) * fields.size() + column].strip();
                attributes.put(texts[column].strip(), fields.get(column).numeric() ? number(text) : text);
            }
            rows.add(deleted.get(row) ? Optional.empty() : Optional.of(attributes));
        }
        return rows;
    }

    private static void copyCell(ByteBuffer bytes, int from, int width, ByteArrayOutputStream cells) {
        for (int at = from; at < from + width && bytes.get(at) != 0; at++) {
            cells.write(bytes.get(at) == '\n' || bytes.get(at) == '\r' ? ' ' : bytes.get(at));
        }
        cells.write('\n');
    }

    /** A missing number is written as asterisks. */
    private static String number(String text) {
        return text.startsWith("*") ? "" : text.replaceFirst("\\.0*$", "");
    }

    private static Charset charset(InputFile codePage) {
        String name = TextDecoder.read(codePage, 1).strip();
        try {
            return Charset.forName(name.replaceFirst("^65001$", "UTF-8")
                    .replaceFirst("^8859-?(\\d+)$", "ISO-8859-$1")
                    .replaceFirst("^(?:ANSI |OEM )?(\\d+)$", "cp$1"));
        } catch (IllegalArgumentException e) {
            throw Origin.of(codePage)
                    .error("names the unknown character set '" + name
                            + "'. Correct it, as to UTF-8, or remove the file.");
        }
    }
}
