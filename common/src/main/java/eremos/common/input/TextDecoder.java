package eremos.common.input;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes a text file in any encoding that editors and spreadsheets commonly use: UTF-8, UTF-16 or Windows-1252. */
public final class TextDecoder {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private TextDecoder() {}

    /** The file's text, without a byte-order mark and with every line ending in a line feed. */
    public static String read(InputFile source, int limitMegabytes) {
        return of(source.bytes(limitMegabytes), source);
    }

    /** Like {@link #read}, for bytes that are already loaded. {@code place} names them in an error. */
    public static String of(byte[] bytes, Object place) {
        String text = decode(bytes);
        if (text.indexOf(0) >= 0) {
            throw new InputException(place, "is not a text file. Save it as plain text.");
        }
        int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
        int end = !text.isEmpty() && text.charAt(text.length() - 1) == DOS_END_OF_FILE ? 1 : 0;
        text = text.substring(start, text.length() - end);
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            return StandardCharsets.UTF_8.newDecoder().decode(buffer).toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
