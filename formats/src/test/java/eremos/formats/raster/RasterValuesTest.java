package eremos.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small grid, stored in many ways, gives its own values or a refusal whose cure does. */
@Tag("slow")
class RasterValuesTest {
    private static final String GRID =
            "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 1400000\ncellsize 100\n0 1 2\n3 4 5\n";
    private static final double[] VALUES = {0, 1, 2, 3, 4, 5};
    private static final double GAP = Double.NaN;

    @TempDir
    Path folder;

    private GdalTools gdal;

    @BeforeEach
    void writeGrid() throws IOException {
        gdal = new GdalTools(folder);
        write("grid.asc", GRID);
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private InputFile file(String name) {
        return InputFile.file(folder.resolve(name));
    }

    private Raster read(String name) {
        return RasterReader.read(file(name));
    }

    private void translate(String options) throws Exception {
        gdal.type("gdal_translate -q " + options + " grid.asc old.tif");
    }

    /** A TIFF with no georeference of its own. */
    private void plainTiff() throws Exception {
        translate("--config GDAL_PAM_ENABLED NO -co PROFILE=BASELINE");
    }

    private String refusal(String name) {
        return catchThrowableOfType(InputException.class, () -> read(name)).getMessage();
    }

    /** The command that a refusal of old.tif advises. */
    private String cure(String words) {
        String message = refusal("old.tif");
        assertThat(message).contains("old.tif: ", words);
        return message.replaceFirst(".*?with: (gdal.*? new\\.tif).*", "$1");
    }

    private void gzip(String name) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name + ".gz")))) {
            Files.copy(folder.resolve(name), out);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -ot Int16 -scale 0 1 -100 -40 -co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2 | -100 -40 20 80 140 200
        -co BIGTIFF=YES                                              | 0 1 2 3 4 5
        -ot Byte -scale 0 5 1 0 -co NBITS=1                          | 1 1 1 0 0 0
        -ot Int64 -scale 0 1 0 -8e9                                  | 0 -8e9 -16e9 -24e9 -32e9 -40e9
        -ot Byte -scale 0 1 255 254 -co PIXELTYPE=SIGNEDBYTE         | -1 -2 -3 -4 -5 -6
        -ot Int32 -scale 0 1 2147483647 2147483646 -a_nodata 2147483647 | NaN 2147483646 2147483645 2147483644 2147483643 2147483642
        -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES                 | NaN 1 2 3 4 5
        -mask 1 --config GDAL_TIFF_INTERNAL_MASK NO                  | NaN 1 2 3 4 5
        -ot Byte -b 1 -b 1 -colorinterp gray,alpha                   | NaN 1 2 3 4 5
        -of COG -mask 1 -co BLOCKSIZE=64 -co OVERVIEW_COUNT=1        | NaN 1 2 3 4 5
        """)
    void aTiffGivesTheValuesThatItWasMadeWith(String options, String values) throws Exception {
        translate(options);
        assertThat(read("old.tif").values())
                .containsExactly(Arrays.stream(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "-co COMPRESS=LZMA, is compressed with LZMA",
        "-co COMPRESS=LERC, is compressed with LERC",
        "-ot CInt16, complex numbers",
        "-ot UInt32 -co NBITS=24, 24-bit integers"
    })
    void aKindThatIsNotReadIsNamedWithACureThatWorks(String options, String words) throws Exception {
        translate(options);
        gdal.type(cure(words));
        assertThat(read("new.tif").values()).containsExactly(VALUES);
    }

    /** Both lose detail, but not the level of an even picture. */
    @ParameterizedTest
    @CsvSource({"-co COMPRESS=JPEG, JPEG", "-b 1 -b 1 -b 1 -co COMPRESS=WEBP -co WEBP_LOSSLESS=YES, WebP"})
    void aPictureIsCuredToo(String options, String words) throws Exception {
        translate("-ot Byte -scale 0 5 128 128 " + options);
        gdal.type(cure(words));
        assertThat(RasterReader.read(file("new.tif"), new RasterChoices(1, GAP)).values())
                .containsOnly(128);
    }

    @Test
    void aFaxIsCuredToo() throws Exception {
        translate("-ot Byte -scale 0 5 0 1 -co NBITS=1 -co COMPRESS=CCITTFAX4");
        gdal.type(cure("CCITT"));
        assertThat(read("new.tif").values()).containsExactly(0, 0, 0, 1, 1, 1);
    }

    @Test
    void aBandIsChosenAndNeverAssumed() throws Exception {
        translate("-b 1 -b 1 -scale_2 0 1 10 11");
        write(
                "old.tif.aux.xml",
                "<PAMDataset><PAMRasterBand band='2'><Description>2020</Description></PAMRasterBand></PAMDataset>");
        assertThat(refusal("old.tif")).contains("has 2 bands (2 is 2020)", "{file: old.tif, band: 1}", "--band 1");
        gdal.type(cure("a file of its own"));
        assertThat(read("new.tif").values()).containsExactly(VALUES);
        assertThat(RasterReader.read(file("old.tif"), new RasterChoices(2, 12)).values())
                .containsExactly(10, 11, GAP, 13, 14, 15);
        assertThatThrownBy(() -> RasterReader.read(file("old.tif"), new RasterChoices(3, GAP)))
                .hasMessageContaining("no band 3");
        assertThatThrownBy(() -> RasterReader.read(file("grid.asc"), new RasterChoices(2, GAP)))
                .hasMessageContaining("has 1 band, so");
    }

    @ParameterizedTest
    @ValueSource(strings = {"old.tif", "grid.asc"})
    void anAuxiliaryFileGivesScaleOffsetAndNoData(String name) throws Exception {
        translate("-a_nodata 1");
        write(name + ".aux.xml", """
                <PAMDataset><PAMRasterBand band="1">
                  <NoDataValue>4.00000000000000E+00</NoDataValue><Scale>0.5</Scale><Offset>10</Offset>
                </PAMRasterBand></PAMDataset>""");
        assertThat(read(name).values()).containsExactly(10, 10.5, 11, 11.5, GAP, 12.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        old.tif.aux.xml | <PAMDataset>                                                 | is not valid XML
        old.tif.aux.xml | <PAMDataset><GeoTransform>1, 2</GeoTransform></PAMDataset>   | six numbers
        old.tif.aux.xml | <PAMDataset><PAMRasterBand band='1'><Scale>x</Scale></PAMRasterBand></PAMDataset> | 'x' as a scale
        old.tfw         | 100 0 0 -100                                                 | six numbers
        old.tif.msk     | II*                                                          | is damaged
        """)
    void aFaultySideFileIsRefusedByItsOwnName(String name, String text, String words) throws Exception {
        plainTiff();
        write(name, text);
        assertThat(refusal("old.tif")).contains(name + ": ", words);
        Files.delete(folder.resolve(name));
        assertThat(read("old.tif").values()).containsExactly(VALUES);
    }

    @Test
    void aMaskThatIsLeftFromAnotherRasterIsRefused() throws Exception {
        translate("-outsize 6 4 -mask 1 --config GDAL_TIFF_INTERNAL_MASK NO");
        Files.move(folder.resolve("old.tif.msk"), folder.resolve("grid.asc.msk"));
        assertThat(refusal("grid.asc")).contains("grid.asc.msk: has a mask of another size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"old.tfw", "old.TFW", "old.tifw", "old.wld"})
    void aWorldFileGivesTheCentreOfTheFirstPixel(String name) throws Exception {
        plainTiff();
        assertThat(read("old.tif").place()).isNull();
        write(name, "30,0\r\n0\r\n0\r\n-20\r\n700015\r\n899990\r\n");
        write("old.prj", "PROJCS[\"local\",GEOGCS[\"g\",UNIT[\"degree\",0.01745]],UNIT[\"foot\",0.3048]]");
        Georeference at = read("old.tif").place();
        assertThat(new double[] {at.west(), at.north(), at.dx(), at.dy(), at.metresPerUnit()})
                .containsExactly(700_000, 900_000, 30, 20, 0.3048);
        assertThat(new SideFiles(file("old.tif")).all()).hasSize(2);
    }

    @Test
    void aTiffsOwnPlaceOverridesAWorldFileAndAPrj() throws Exception {
        translate("-a_srs EPSG:32635");
        write("old.tfw", "30\n0\n0\n-20\n700015\n899990\n");
        write("old.prj", gdal.run("gdalsrsinfo", "-o", "wkt1", "EPSG:32636"));
        assertThat(read("old.tif").place().west()).isEqualTo(500_000);
        assertThat(read("old.tif").place().crs().epsg()).isEqualTo(32_635);
    }

    /** Each world file puts the pixels on the same ground, turned or mirrored. */
    @ParameterizedTest
    @CsvSource({
        "0 100 100 0 500050 1400050, is rotated, 2 5 1 4 0 3",
        "-100 0 0 -100 500250 1400150, west to east, 2 1 0 5 4 3"
    })
    void aTurnedRasterIsRefusedAndWarpedNorthUp(String world, String words, String values) throws Exception {
        plainTiff();
        write("old.tfw", world.replace(' ', '\n'));
        gdal.type(cure(words));
        assertThat(read("new.tif").values())
                .containsExactly(Arrays.stream(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"GeoTIFF", "BASELINE"})
    void controlPointsAreRefusedAndWarped(String profile) throws Exception {
        translate("-co PROFILE=" + profile + " -gcp 0 0 7000 9000 -gcp 3 0 7300 9000 -gcp 0 2 7000 8800");
        gdal.type(cure("ground control points"));
        assertThat(read("new.tif").values()).containsExactly(VALUES);
        assertThat(read("new.tif").place().west()).isBetween(6999.99, 7000.01);
    }

    /** Replaces the pixel height in the ModelPixelScale tag, which is the last of two neighbouring doubles of 100. */
    private void setPixelHeight(double height) throws IOException {
        ByteBuffer tiff =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("old.tif"))).order(ByteOrder.LITTLE_ENDIAN);
        int at = 0;
        while (tiff.getDouble(at) != 100 || tiff.getDouble(at + 8) != 100) {
            at++;
        }
        Files.write(folder.resolve("old.tif"), tiff.putDouble(at + 8, height).array());
    }

    @Test
    void aNegativePixelHeightIsAskedAboutAndEitherCureWorks() throws Exception {
        translate("-co ENDIANNESS=LITTLE");
        setPixelHeight(-100);
        String cure = cure("If not, add: --config GTIFF_HONOUR_NEGATIVE_SCALEY YES");
        gdal.type(cure);
        assertThat(read("new.tif").values()).containsExactly(VALUES);
        assertThat(read("new.tif").place().north()).isEqualTo(1_400_200);
        gdal.type(cure + " --config GTIFF_HONOUR_NEGATIVE_SCALEY YES");
        assertThat(read("new.tif").values()).containsExactly(3, 4, 5, 0, 1, 2);
        assertThat(read("new.tif").place().north()).isEqualTo(1_400_400);
    }

    @Test
    void anImpossiblePixelSizeIsCuredByGivingTheCorners() throws Exception {
        translate("-co ENDIANNESS=LITTLE");
        setPixelHeight(0);
        gdal.type(cure("impossible").replace("WEST NORTH EAST SOUTH", "7000 9000 7300 8800"));
        assertThat(read("new.tif").cellSize()).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"old.tif", "grid.asc"})
    void aGzippedRasterIsReadWithItsSideFiles(String name) throws Exception {
        translate("");
        gzip(name);
        write(SideFiles.stem(name) + ".prj", gdal.run("gdalsrsinfo", "-o", "wkt1", "EPSG:32636"));
        assertThat(RasterReader.isRaster(file(name + ".gz"))).isTrue();
        assertThat(read(name + ".gz").values()).containsExactly(VALUES);
        assertThat(read(name + ".gz").place().crs().epsg()).isEqualTo(32_636);
        Path packed = folder.resolve(name + ".gz");
        Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), (int) Files.size(packed) - 12));
        assertThat(refusal(name + ".gz")).contains("copied whole");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NONE", "LZW", "DEFLATE", "PACKBITS", "ZSTD"})
    void aDownloadThatWasCutShortIsRefused(String compression) throws Exception {
        translate("-outsize 60 40 -co COMPRESS=" + compression);
        Path tiff = folder.resolve("old.tif");
        Files.write(tiff, Arrays.copyOf(Files.readAllBytes(tiff), (int) Files.size(tiff) - 16));
        assertThat(refusal("old.tif")).contains("is damaged", "download it again");
    }
}
