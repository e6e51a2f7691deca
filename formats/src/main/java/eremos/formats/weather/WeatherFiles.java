package eremos.formats.weather;

import eremos.common.input.InputFile;
import eremos.formats.netcdf.NetcdfFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/**
 * The entry point for reading rain, temperature and CO2 files. An experiment loads its scenario once for every run, so
 * the last few records are cached while their files stay the same. They are shared, so nothing may change them.
 */
public final class WeatherFiles {
    private static final int CACHE_SIZE = 16;
    private static final int CHECKED_BYTES = 1 << 16;
    private static final Map<List<?>, SoftReference<Object>> CACHE = new LinkedHashMap<>(CACHE_SIZE, 1, true);

    private WeatherFiles() {}

    /** The landscape is asked for only if the file is gridded and no single place is chosen. */
    public static RainRecord rain(InputFile file, ReadOptions options, Supplier<GridFootprint> landscape) {
        boolean netcdf = NetcdfFile.isOne(file);
        GridFootprint land = netcdf && options.at().isEmpty() ? landscape.get() : GridFootprint.NONE;
        Supplier<RainRecord> reader = () ->
                netcdf ? new GriddedRainReader(file, options, land).read() : new RainTableReader(file, options).read();
        return cached(List.of(fingerprint(file), options, land), RainRecord.class, reader);
    }

    /** The unit is one of {@link ClimateRecord#units}, or empty for the file's own. */
    public static ClimateRecord series(InputFile file, ClimateVariable quantity, ReadOptions options, String unit) {
        List<?> key = List.of(fingerprint(file), options, quantity, unit);
        return cached(key, ClimateRecord.class, () -> ClimateRecord.read(file, quantity, options, unit));
    }

    private static synchronized <T> T cached(List<?> key, Class<T> type, Supplier<T> reader) {
        SoftReference<Object> reference = CACHE.get(key);
        Object record = reference == null ? null : reference.get();
        if (record == null) {
            record = reader.get();
            CACHE.put(key, new SoftReference<>(record));
            if (CACHE.size() > CACHE_SIZE) {
                CACHE.remove(CACHE.keySet().iterator().next());
            }
        }
        return type.cast(record);
    }

    /** A small file can be rewritten within one tick of the clock, so its content counts too. */
    private static List<?> fingerprint(InputFile file) {
        if (file.bundled()) {
            return List.of(file);
        }
        File path = new File(file.location());
        CRC32C checksum = new CRC32C();
        try (InputStream stream = file.open()) {
            checksum.update(stream.readNBytes(CHECKED_BYTES));
        } catch (IOException e) {
            // This matches no cached record, so the reader will report the fault.
            return List.of(new Object());
        }
        return List.of(file, path.length(), path.lastModified(), checksum.getValue());
    }
}
