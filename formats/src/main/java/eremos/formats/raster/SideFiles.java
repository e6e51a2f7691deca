package eremos.formats.raster;

import eremos.common.input.InputFile;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The files beside a raster or a shapefile that belong to it. Each one's name starts with its {@link #stem}. */
public record SideFiles(InputFile raster) {
    /** Those that exist. Without them, a copy of the raster could have other values or lie elsewhere. */
    public List<InputFile> all() {
        return Stream.of(projection(), world(), auxiliary(), mask(), attributes(), codePage(), ofShapefile(".shx"))
                .flatMap(Optional::stream)
                .toList();
    }

    /** A file name without its extension, and without .gz after that. */
    public static String stem(String name) {
        return withoutGz(name).replaceFirst("\\.[^./]*$", "");
    }

    /** A shapefile's table of attributes. */
    public Optional<InputFile> attributes() {
        return ofShapefile(".dbf");
    }

    /** The file that names the character set of those attributes. */
    public Optional<InputFile> codePage() {
        return ofShapefile(".cpg");
    }

    private Optional<InputFile> ofShapefile(String extension) {
        return first(stem(raster.fileName()), extension)
                .filter(side -> raster.fileName().matches("(?i).*\\.shp"));
    }

    public Optional<InputFile> projection() {
        return first(stem(raster.fileName()), ".prj").or(() -> first(withoutGz(raster.fileName()), ".prj"));
    }

    Optional<InputFile> world() {
        return first(stem(raster.fileName()), ".tfw", ".tifw", ".tiffw", ".wld");
    }

    Optional<InputFile> auxiliary() {
        return afterWholeName(".aux.xml");
    }

    Optional<InputFile> mask() {
        return afterWholeName(".msk");
    }

    private Optional<InputFile> afterWholeName(String extension) {
        return first(raster.fileName(), extension).or(() -> first(withoutGz(raster.fileName()), extension));
    }

    private Optional<InputFile> first(String start, String... extensions) {
        return Stream.of(extensions)
                .flatMap(extension -> Stream.of(extension, extension.toUpperCase(Locale.ROOT)))
                .map(extension -> raster.sibling(start + extension))
                .filter(InputFile::exists)
                .findFirst();
    }

    private static String withoutGz(String name) {
        return name.replaceFirst("(?i)\\.gz$", "");
    }
}
