"""Has GDAL write rasters in given coordinate systems, and say where on Earth the pixels of given rasters lie.

Each line of the input has the words 'write', a file, a form, a system, a longitude, a latitude and a pixel's size in
metres; or 'read' and a file. For each, a line gives the longitude and latitude of the first pixel and of the last.
"""
import sys

from osgeo import gdal, osr

gdal.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
COLUMNS, ROWS = 5, 4


def with_easting_first(system):
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def system_of(text):
    system = osr.SpatialReference()
    system.SetFromUserInput(text)
    return with_easting_first(system)


WGS84 = system_of("EPSG:4326")


def write(file, form, text, longitude, latitude, metres):
    system = system_of(text)
    x, y, _ = osr.CoordinateTransformation(WGS84, system).TransformPoint(float(longitude), float(latitude))
    size = float(metres) / (6.4e6 * system.GetAngularUnits() if system.IsGeographic() else system.GetLinearUnits())
    raster = gdal.GetDriverByName("MEM").Create("", COLUMNS, ROWS)
    raster.SetGeoTransform((x, size, 0, y, 0, -size))
    if form in ("STANDARD", "ESRI_PE"):
        raster.SetSpatialRef(system)
        gdal.GetDriverByName("GTiff").CreateCopy(file, raster, options=["GEOTIFF_KEYS_FLAVOR=" + form])
        return gdal.Open(file).GetSpatialRef()
    gdal.GetDriverByName("AAIGrid").CreateCopy(file, raster)
    wkt = system.ExportToWkt(["FORMAT=" + form])
    with open(file.replace(".asc", ".prj"), "w", encoding="utf-8") as prj:
        prj.write(wkt)
    return system_of(wkt)


def answer(line):
    action, file, *details = line.rstrip("\n").split("\t")
    try:
        system = write(file, *details) if action == "write" else gdal.Open(file).GetSpatialRef()
        to_degrees = osr.CoordinateTransformation(with_easting_first(system), WGS84)
        transform = gdal.Open(file).GetGeoTransform()
        pixels = [gdal.ApplyGeoTransform(transform, *pixel) for pixel in ((0.5, 0.5), (COLUMNS - 0.5, ROWS - 0.5))]
        return " ".join(str(degrees) for pixel in pixels for degrees in to_degrees.TransformPoint(*pixel)[:2])
    except Exception as error:
        sys.exit(f"{line}: {error}")


with open(sys.argv[1], encoding="utf-8") as lines:
    print("\n".join([answer(line) for line in lines]))
