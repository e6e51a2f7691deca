package eremos.common.input;

import com.glaforge.i18n.io.CharsetToolkit;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Turns the bytes of a text file into text. */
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
        return of(bytes, charsetOf(bytes), place);
    }

    public static String of(byte[] bytes, Charset charset, Object place) {
        String text = new String(bytes, charset);
        if (text.indexOf(0) >= 0) {
            throw new InputException(place, "is not a text file. Save it as plain text.");
        }
        int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
        int end = !text.isEmpty() && text.charAt(text.length() - 1) == DOS_END_OF_FILE ? 1 : 0;
        text = text.substring(start, text.length() - end);
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** ASCII, UTF-8 or UTF-16 if the bytes are so, and otherwise Windows-1252. */
    public static Charset charsetOf(byte[] bytes) {
        // The library knows UTF-16 only by its byte-order mark, and does not look at the last six bytes.
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return new CharsetToolkit(Arrays.copyOf(bytes, bytes.length + 6), Charset.forName("windows-1252"))
                .guessEncoding();
    }
}
