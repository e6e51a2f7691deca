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
 * Reads records of the weather. An experiment loads its scenario once for every run, so the last few records are kept
 * for as long as their files stay the same, and are shared: nothing may change them.
 */
public final class WeatherFiles {
    private static final int MOST_KEPT = 16;
    private static final int CHECKED_BYTES = 1 << 16;
    private static final Map<List<?>, SoftReference<Object>> KEPT = new LinkedHashMap<>(MOST_KEPT, 1, true);

    private WeatherFiles() {}

    /** The landscape is asked for only if the file is to be laid on it. */
    public static RainRecord rain(InputFile file, ReadOptions options, Supplier<GridFootprint> landscape) {
        boolean netcdf = NetcdfFile.isOne(file);
        GridFootprint land = netcdf && options.at().isEmpty() ? landscape.get() : GridFootprint.NONE;
        return kept(
                List.of(version(file), options, land),
                RainRecord.class,
                () -> netcdf ? GriddedRainReader.read(file, options, land) : RainTableReader.read(file, options));
    }

    /** The unit is one of {@link ClimateRecord#units}, or empty for the file's own. */
    public static ClimateRecord series(InputFile file, ClimateVariable quantity, ReadOptions options, String unit) {
        return kept(
                List.of(version(file), options, quantity, unit),
                ClimateRecord.class,
                () -> ClimateRecord.read(file, quantity, options, unit));
    }

    private static synchronized <T> T kept(List<?> key, Class<T> type, Supplier<T> reader) {
        SoftReference<Object> reference = KEPT.get(key);
        Object record = reference == null ? null : reference.get();
        if (record == null) {
            record = reader.get();
            KEPT.put(key, new SoftReference<>(record));
            if (KEPT.size() > MOST_KEPT) {
                KEPT.remove(KEPT.keySet().iterator().next());
            }
        }
        return type.cast(record);
    }

    /** A small file can be rewritten within one tick of the clock, so its content counts too. */
    private static List<?> version(InputFile file) {
        if (file.bundled()) {
            return List.of(file);
        }
        File path = new File(file.location());
        CRC32C checksum = new CRC32C();
        try (InputStream stream = file.open()) {
            checksum.update(stream.readNBytes(CHECKED_BYTES));
        } catch (IOException e) {
            // Matches nothing, and the reader says what is wrong.
            return List.of(new Object());
        }
        return List.of(file, path.length(), path.lastModified(), checksum.getValue());
    }
}
