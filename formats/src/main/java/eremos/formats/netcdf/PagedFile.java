package eremos.formats.netcdf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Reads numbers from anywhere in a file, a page at a time, so that reading one cell of a huge file is fast. */
final class PagedFile implements AutoCloseable {
    private final FileChannel channel;
    private final ByteBuffer page = ByteBuffer.allocate(4096).limit(0);
    private long start;

    PagedFile(Path path) throws IOException {
        channel = FileChannel.open(path);
    }

    long size() throws IOException {
        return channel.size();
    }

    double read(long position, NetcdfVariable.Storage type, ByteOrder order) {
        if (position < start || position + type.bytes() > start + page.limit()) {
            start = position;
            page.clear();
            try {
                while (page.position() < type.bytes()) {
                    if (channel.read(page, start + page.position()) < 0) {
                        throw new IOException("it ends too soon");
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
            page.flip();
        }
        return type.read(page.order(order), (int) (position - start));
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
