package eremos.formats.netcdf;

import eremos.common.input.InputFile;
import eremos.formats.file.FileStart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A NetCDF file that is open for reading, in either the classic format or the one based on HDF5. */
public interface NetcdfFile extends AutoCloseable {
    String HDF5 = "\211HDF";

    Map<String, NetcdfVariable> variables();

    @Override
    void close() throws IOException;

    static boolean begins(String start) {
        return start.startsWith(HDF5) || start.matches("(?s)CDF[\001\002\005].*");
    }

    static boolean isOne(InputFile file) {
        return begins(FileStart.of(file));
    }

    static NetcdfFile open(InputFile file) throws IOException {
        Path path = Path.of(file.location());
        return FileStart.of(file).startsWith(HDF5) ? new Netcdf4Reader(path) : new NetcdfClassicReader(path);
    }
}
