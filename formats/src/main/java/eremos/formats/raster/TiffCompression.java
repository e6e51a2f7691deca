package eremos.formats.raster;

import eremos.formats.file.Origin;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import mil.nga.tiff.compression.PackbitsCompression;
import org.apache.commons.compress.compressors.lzw.LZWInputStream;

/** The ways of compressing a TIFF's strips and tiles that can be read. */
enum TiffCompression {
    NONE,
    LZW,
    DEFLATE,
    PACKBITS,
    ZSTD;

    private static final Map<Integer, String> OTHERS = Map.of(
            2, "CCITT", 3, "CCITT", 4, "CCITT", 6, "JPEG", 7, "JPEG", 34887, "LERC", 34925, "LZMA", 50001, "WebP",
            50002, "JPEG XL");

    static TiffCompression of(int code, Origin origin) {
        return switch (code) {
            case 1 -> NONE;
            case 5 -> LZW;
            case 8, 32946 -> DEFLATE;
            case 32773 -> PACKBITS;
            case 50000 -> ZSTD;
            default ->
                throw TiffImage.unread(origin, "is compressed with " + OTHERS.getOrDefault(code, "method " + code));
        };
    }

    /** The other methods ignore the Predictor tag. */
    boolean takesPredictor() {
        return this != NONE && this != PACKBITS;
    }

    InputStream decode(InputStream block) throws IOException {
        return switch (this) {
            case NONE -> block;
            case LZW -> new Lzw(block);
            case DEFLATE -> new InflaterInputStream(block);
            case PACKBITS ->
                new ByteArrayInputStream(new PackbitsCompression().decode(block.readAllBytes(), ByteOrder.BIG_ENDIAN));
            case ZSTD -> new ZstdInputStream(block);
        };
    }

    /** TIFF's variant of LZW, whose codes grow by a bit one code earlier than in the others. */
    private static final class Lzw extends LZWInputStream {
        private static final int CLEAR = 256;
        private static final int END = 257;
        private static final int LONGEST_CODE = 12;

        Lzw(InputStream block) {
            super(block, ByteOrder.BIG_ENDIAN);
            setClearCode(DEFAULT_CODE_SIZE);
            initializeTables(LONGEST_CODE);
            clear();
        }

        private void clear() {
            setTableSize(END + 1);
            resetCodeSize();
            resetPreviousCode();
        }

        @Override
        protected int addEntry(int previousCode, byte character) {
            int entry = addEntry(previousCode, character, 1 << LONGEST_CODE);
            if (getTableSize() == (1 << getCodeSize()) - 1 && getCodeSize() < LONGEST_CODE) {
                incrementCodeSize();
            }
            return entry;
        }

        @Override
        protected int decompressNextSymbol() throws IOException {
            int code = readNextCode();
            while (code == CLEAR) {
                clear();
                code = readNextCode();
            }
            if (code < 0 || code == END) {
                return -1;
            }
            if (code > getTableSize()) {
                throw new IOException("its LZW data has a code that was never defined");
            }
            boolean repeats = code == getTableSize();
            if (repeats) {
                addRepeatOfPreviousCode();
            }
            return expandCodeToOutputStack(code, repeats);
        }
    }
}
