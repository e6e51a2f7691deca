package eremos.formats.netcdf;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;

/** An open NetCDF file. */
public interface NetcdfFile extends AutoCloseable {
    String HDF5 = "\211HDF";

    Map<String, NetcdfVariable> variables();

    @Override
    void close() throws IOException;

    static boolean begins(String start) {
        return start.startsWith(HDF5) || start.matches("(?s)CDF[\001\002\005].*");
    }

    static boolean isOne(InputFile file) {
        return begins(start(file));
    }

    static NetcdfFile open(InputFile file) throws IOException {
        Path path = Path.of(file.location());
        return start(file).startsWith(HDF5) ? new Netcdf4Reader(path) : new NetcdfClassicReader(path);
    }

    /** Empty for a file that cannot be read; whoever tries next says why. */
    private static String start(InputFile file) {
        try (InputStream stream = file.open()) {
            return new String(stream.readNBytes(4), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    static InputException damaged(InputFile file, Exception cause) {
        return new InputException(
                file,
                "cannot be read as NetCDF (" + cause.getMessage() + "). If it was cut short, download it again; if it"
                        + " uses a rare compression, copy it with 'nccopy -F none'.");
    }
}
