package eremos.formats.raster;

import eremos.common.input.InputFile;
import eremos.formats.file.FileStart;
import eremos.formats.file.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The content of a raster's file, which is unpacked if it is gzipped. */
record RasterBytes(InputFile source) {
    private static final int LIMIT_MEGABYTES = 512;

    private boolean isGzipped() {
        return FileStart.of(source).startsWith("\u001f\u008b");
    }

    /** As {@link FileStart#of}. */
    String start() {
        if (!isGzipped()) {
            return FileStart.of(source);
        }
        try (InputStream packed = source.open();
                InputStream stream = new GZIPInputStream(packed)) {
            return new String(stream.readNBytes(64), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    /** All of the content. It may take a tenth of the memory, since decoding it as text makes several copies. */
    byte[] all() {
        int megabytes = (int) Math.min(LIMIT_MEGABYTES, (Runtime.getRuntime().maxMemory() / 10) >> 20);
        if (!source.exists()) {
            return source.bytes(megabytes);
        }
        try (InputStream stored = source.open();
                InputStream stream = isGzipped() ? new GZIPInputStream(stored, 1 << 16) : stored) {
            byte[] bytes = stream.readNBytes(megabytes << 20);
            if (stream.read() >= 0) {
                throw Origin.of(source)
                        .error("holds over " + megabytes + " MB, which is too much to unpack or to read as text."
                                + " Make a GeoTIFF of it, as with: gdal_translate -co COMPRESS=DEFLATE "
                                + (isGzipped() ? "/vsigzip/old.gz" : "old.asc") + " new.tif");
            }
            return bytes;
        } catch (IOException e) {
            throw Origin.of(source)
                    .error("cannot be read (" + e.getMessage()
                            + "). Check its permissions, and that it was copied whole.");
        }
    }

    /** The content for reading in any order. A plain file stays on the disk. */
    SeekableByteChannel open() throws IOException {
        return source.bundled() || isGzipped()
                ? new SeekableInMemoryByteChannel(all())
                : Files.newByteChannel(Path.of(source.location()));
    }
}
