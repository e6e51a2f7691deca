package eremos.study.output;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.text.Numbers;
import eremos.formats.netcdf.NetcdfWriter;
import eremos.formats.netcdf.NetcdfWriter.Dimension;
import eremos.formats.netcdf.NetcdfWriter.Variable;
import eremos.formats.raster.Georeference;
import eremos.study.scenario.District;
import eremos.study.scenario.GridLocation;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The header of a NetCDF file of maps, following the CF conventions. A record holds its variables in the order in which
 * they were added.
 */
final class MapsHeader {
    private static final double[] BY_RECORD = {};
    private static final String CRS = "crs";

    /** With these units the values are plain years, as in series.csv, and still decode to dates. */
    private static final Map<String, Object> TIME = Map.of(
            "standard_name", "time", "axis", "T", "units", "common_years since 0000-01-01", "calendar", "365_day");

    private final Scenario scenario;
    private final Dimension time = new Dimension("time", 0);
    private final Dimension y;
    private final Dimension x;
    private final List<Dimension> dimensions;
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, Object> crs;

    MapsHeader(Scenario scenario) {
        this.scenario = scenario;
        Grid grid = scenario.setup().grid();
        y = new Dimension("y", grid.rows());
        x = new Dimension("x", grid.columns());
        dimensions = new ArrayList<>(List.of(time, y, x));
        Georeference place = scenario.location().georeference();
        variables.add(axis(y, place, place::y));
        variables.add(axis(x, place, place::x));
        crs = crs(place);
        if (!crs.isEmpty()) {
            variables.add(new Variable(CRS, List.of(), crs, new double[] {0}));
        }
    }

    /** Adds whichever the scenario has of its elevation, its districts and its further maps. */
    void addFixedMaps() {
        GridLocation location = scenario.location();
        if (location.elevation().length > 0) {
            addFixed("elevation_m", attributes("elevation", "m"), location.elevation());
        }
        List<District> districts = location.districts();
        if (!districts.isEmpty()) {
            double[] numbers = CellValues.expand(
                    CellValues.of(Double.NaN), scenario.setup().grid().cells());
            for (int district = 0; district < districts.size(); district++) {
                for (int cell : districts.get(district).region().cells()) {
                    numbers[cell] = district + 1;
                }
            }
            Map<String, Object> attributes = attributes("the district's position among the names, from 1", "");
            attributes.put("names", districts.stream().map(District::name).collect(Collectors.joining("\n")));
            addFixed("district", attributes, numbers);
        }
        location.maps().forEach((name, map) -> addFixed(name, attributes(name, ""), map));
    }

    private void addFixed(String name, Map<String, Object> attributes, double[] map) {
        Grid grid = scenario.setup().grid();
        double[] values = CellValues.expand(map, grid.cells());
        grid.outside().stream().forEach(cell -> values[cell] = Double.NaN);
        variables.add(new Variable(name, List.of(y, x), attributes, values));
    }

    void addTime() {
        variables.add(new Variable("time", List.of(time), TIME, BY_RECORD));
    }

    /** Adds the two ends of each period under this name, and then the time. */
    void addPeriods(String bounds) {
        Dimension ends = new Dimension("ends", 2);
        dimensions.add(ends);
        variables.add(new Variable(bounds, List.of(time, ends), Map.of(), BY_RECORD));
        Map<String, Object> bounded = new HashMap<>(TIME);
        bounded.put("bounds", bounds);
        variables.add(new Variable("time", List.of(time), bounded, BY_RECORD));
    }

    void addMaps(String name, String about, String unit) {
        variables.add(new Variable(name, List.of(time, y, x), attributes(about, unit), BY_RECORD));
    }

    NetcdfWriter open(Path path) throws IOException {
        Map<String, Object> about = Map.of(
                "Conventions", "CF-1.9", "title", scenario.title(), "source", "Eremos " + ReleaseVersion.number());
        return new NetcdfWriter(path, dimensions, about, variables);
    }

    private Map<String, Object> attributes(String about, String unit) {
        Map<String, Object> attributes = new HashMap<>(Map.of("long_name", about, "_FillValue", Double.NaN));
        if (!unit.isEmpty()) {
            attributes.put("units", unit);
        }
        if (!crs.isEmpty()) {
            attributes.put("grid_mapping", CRS);
        }
        return attributes;
    }

    private static Map<String, Object> crs(Georeference place) {
        Map<String, Object> attributes = new HashMap<>(place.crs().gridMapping());
        if (place.unit() == Georeference.Unit.DEGREES && place.onEarth().isPresent()) {
            attributes.putIfAbsent("grid_mapping_name", "latitude_longitude");
        }
        return attributes;
    }

    private static Variable axis(Dimension dimension, Georeference place, IntToDoubleFunction centre) {
        double[] centres = new double[dimension.length()];
        Arrays.setAll(centres, centre);
        boolean east = dimension.name().equals("x");
        String standard = "projection_" + dimension.name() + "_coordinate";
        String unit = place.metresPerUnit() == 1 ? "m" : Numbers.exact(place.metresPerUnit()) + " m";
        if (place.unit() == Georeference.Unit.DEGREES) {
            standard = east ? "longitude" : "latitude";
            unit = east ? "degrees_east" : "degrees_north";
        }
        return new Variable(
                dimension.name(),
                List.of(dimension),
                Map.of("standard_name", standard, "units", unit, "axis", east ? "X" : "Y"),
                centres);
    }
}
