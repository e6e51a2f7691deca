"""Has GDAL write random GeoTIFFs into the current folder, and read them back. Arguments: SEED COUNT.

For each one it prints a line: name | band | columns | west north dx dy | EPSG code | how it was made.
NAME.values holds the band's values as big-endian doubles from the north-west corner, with NaN for no data.
"""
import random
import sys

import numpy as np
from osgeo import gdal, gdal_array, osr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
np.seterr(all="ignore")
dice = random.Random(int(sys.argv[1]))
noise = np.random.RandomState(int(sys.argv[1]))
TYPES = [name for name in "Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Float32 Float64".split() if gdal.GetDataTypeByName(name)]
NARROW = {"Byte": [1, 2, 4, 7], "UInt16": [9, 12, 15], "UInt32": [17, 20, 31], "Float32": [16]}
# A code, with a corner and a pixel size that make sense in it.
SYSTEMS = [(4326, 12.5, 14.25, 1 / 1200), (4269, -110, 35, 0.05), (32633, 5e5, 1.5e6, 30), (32735, 3e5, 7e6, 100),
           (3857, 1e6, 2e6, 250), (2229, 6.4e6, 1.9e6, 1000), (3577, -1e5, -2e6, 25), (6933, 1e6, 1e6, 9008.05)]


def one_in(count):
    return dice.randrange(count) == 0


def pixels(dtype, bits, shape):
    """Noise over the type's whole range, with runs of one value for the compressors to find."""
    if dtype.kind == "f":
        values = (noise.standard_normal(shape) * 1000).astype(dtype)
    else:
        limits = np.iinfo(dtype)
        values = noise.randint(limits.min, 2**bits if bits else limits.max + 1, shape, dtype)
    values[:, : dice.randrange(shape[1] + 1), : dice.randrange(shape[2] + 1)] = dice.choice([0, 1])
    return values


def layout(kind, bits):
    compression = dice.choice(["NONE", "LZW", "LZW", "DEFLATE", "PACKBITS", "ZSTD"])
    options = {"COMPRESS": compression, "ENDIANNESS": dice.choice(["LITTLE", "BIG"]), "BIGTIFF": dice.choice(["YES", "NO"]),
               "INTERLEAVE": dice.choice(["PIXEL", "BAND"]), "SPARSE_OK": dice.choice(["YES", "NO"]), "PHOTOMETRIC": "MINISBLACK"}
    if bits:
        options["NBITS"] = bits
    if compression in ("LZW", "DEFLATE", "ZSTD") and (not bits or kind == "Float32"):
        options["PREDICTOR"] = dice.choice([1, 2, 3, 3] if kind.startswith("Float") else [1, 2, 2])
    if one_in(2):
        options.update(TILED="YES", BLOCKXSIZE=dice.choice([16, 32, 128]), BLOCKYSIZE=dice.choice([16, 48]))
    else:
        options["BLOCKYSIZE"] = dice.choice([1, 7, 1000])
    return options


def place(dataset):
    code, west, north, size = dice.choice(SYSTEMS)
    system = osr.SpatialReference()
    system.ImportFromEPSG(code)
    dataset.SetSpatialRef(system)
    dataset.SetGeoTransform([west, size, 0, north, 0, size * dice.choice([-1, -1, -2, 1])])


def describe(band):
    if one_in(2):
        band.SetNoDataValue(dice.choice([0, 1]))
    if one_in(3):
        band.SetScale(dice.choice([0.01, -2.5]))
    if one_in(4):
        band.SetOffset(dice.choice([273.15, -40]))


def write(name):
    kind = dice.choice(TYPES)
    bits = dice.choice(NARROW[kind]) if kind in NARROW and one_in(3) else 0
    bands, rows, columns = dice.choice([1, 1, 2, 3, 4]), dice.randint(1, 90), dice.randint(1, 130)
    options = layout(kind, bits)
    alpha = bands in (2, 4) and one_in(2)
    if one_in(5):
        options.update(PROFILE="BASELINE")
    if one_in(4):
        options.update(TFW="YES")
    code = gdal.GetDataTypeByName(kind)
    dataset = gdal.GetDriverByName("GTiff").Create(name, columns, rows, bands, code, [f"{k}={v}" for k, v in options.items()])
    place(dataset)
    dataset.SetMetadataItem("AREA_OR_POINT", dice.choice(["Area", "Point"]))
    band = dice.randint(1, bands - alpha)
    for number in range(1, bands + 1):
        describe(dataset.GetRasterBand(number))
    if alpha:
        dataset.GetRasterBand(bands).SetColorInterpretation(gdal.GCI_AlphaBand)
    dataset.WriteArray(pixels(np.dtype(gdal_array.GDALTypeCodeToNumericTypeCode(code)), bits, (bands, rows, columns)))
    mask = dice.choice(["", "", "", "YES", "NO"])
    if mask:
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", mask)
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * (noise.rand(rows, columns) > 0.2))
    if one_in(4) and not bits:
        dataset.BuildOverviews("NEAREST", [2])
    dataset = None
    # Changes to a file that is open for reading go into its .aux.xml.
    noted = one_in(3)
    if noted:
        dataset = gdal.Open(name)
        describe(dataset.GetRasterBand(band))
        if one_in(2):
            place(dataset)
        dataset = None
    return band, f"{kind} {options} alpha={alpha} internal mask={mask} noted={noted}"


def read(name, number):
    dataset = gdal.Open(name)
    band = dataset.GetRasterBand(number)
    stored = band.ReadAsArray()
    gaps = band.GetMaskBand().ReadAsArray() == 0
    # GDAL's mask follows only one of its sources, while its tools leave out what any of them marks.
    if band.GetNoDataValue() is not None:
        gaps |= stored == band.GetNoDataValue()
    last = dataset.GetRasterBand(dataset.RasterCount)
    if last.GetColorInterpretation() == gdal.GCI_AlphaBand:
        gaps |= last.ReadAsArray() == 0
    values = stored.astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
    values[gaps | ~np.isfinite(values)] = np.nan
    west, dx, _, north, _, dy = dataset.GetGeoTransform()
    if dy > 0:
        values, north = values[::-1], north + dy * dataset.RasterYSize
    values.astype(">f8").tofile(name + ".values")
    return dataset.RasterXSize, f"{west!r} {north!r} {dx!r} {abs(dy)!r}", dataset.GetSpatialRef().GetAuthorityCode(None)


for index in range(int(sys.argv[2])):
    file = f"{index}.tif"
    chosen, made = write(file)
    print(file, chosen, *read(file, chosen), made, sep="|")
