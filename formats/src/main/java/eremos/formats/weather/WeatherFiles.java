package eremos.formats.weather;

import eremos.common.input.InputFile;
import eremos.formats.file.FileCache;
import eremos.formats.netcdf.NetcdfFile;
import java.nio.IntBuffer;
import java.util.List;
import java.util.function.Supplier;

/** The entry point for reading rain, temperature and CO2 files. Records are cached and shared, so nothing may change them. */
public final class WeatherFiles {

    private WeatherFiles() {}

    /** The landscape is asked for only if the file is gridded and no single place is chosen. */
    public static RainRecord rain(InputFile file, ReadOptions options, Supplier<GridFootprint> landscape) {
        boolean netcdf = NetcdfFile.isOne(file);
        GridFootprint land = netcdf && options.at().isEmpty() ? landscape.get() : GridFootprint.NONE;
        Supplier<RainRecord> reader = () -> netcdf
                ? new GriddedRainReader(file, options, land).read()
                : RainTableReader.read(WeatherTableFile.read(file, ClimateVariable.RAIN, options), options);
        return FileCache.get(List.of(FileCache.fingerprint(file), options, land), RainRecord.class, reader);
    }

    /** A table's rain for each of some districts, whose names are in the column {@code by}. */
    public static RainRecord rainByDistrict(
            InputFile file, ReadOptions options, String by, List<String> names, int[] districtOfCell) {
        List<?> key = List.of(FileCache.fingerprint(file), options, by, names, IntBuffer.wrap(districtOfCell));
        return FileCache.get(
                key, RainRecord.class, () -> DistrictRainReader.read(file, options, by, names, districtOfCell));
    }

    /** The unit is one of {@link ClimateRecord#units}, or empty for the file's own. */
    public static ClimateRecord series(InputFile file, ClimateVariable quantity, ReadOptions options, String unit) {
        List<?> key = List.of(FileCache.fingerprint(file), options, quantity, unit);
        return FileCache.get(key, ClimateRecord.class, () -> ClimateRecord.read(file, quantity, options, unit));
    }
}
