package eremos.study.scenario;

import eremos.common.input.InputFile;
import eremos.formats.raster.Raster;
import eremos.formats.raster.RasterChoices;
import eremos.formats.raster.RasterReader;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;

/** Keeps the rasters of a scenario while it is read. If they do not all fit in memory, some are read again. */
final class RasterCache {
    private record Request(InputFile file, RasterChoices choices) {}

    private final Map<Request, SoftReference<Raster>> kept = new HashMap<>();

    /** The raster with its gaps still in it. */
    Raster get(RasterKey key) {
        Request request = new Request(key.file().file(), key.choices());
        SoftReference<Raster> reference = kept.get(request);
        Raster raster = reference == null ? null : reference.get();
        if (raster == null) {
            raster = RasterReader.read(request.file(), request.choices());
            kept.put(request, new SoftReference<>(raster));
        }
        return raster;
    }
}
