package eremos.formats.weather;

import eremos.common.input.InputFile;
import eremos.formats.file.Origin;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.RecordStep;
import eremos.formats.time.ValuePeriods;
import java.util.List;

/** Reads rain from a NetCDF file, and works out its unit. */
final class GriddedRainReader {
    private GriddedRainReader() {}

    static RainRecord read(InputFile file, ReadOptions options, GridFootprint land) {
        ReadingNotes remarks = new ReadingNotes();
        GriddedVariable field = GriddedVariable.read(file, ClimateVariable.RAIN, options, land, remarks);
        NetcdfVariable variable = field.variable();
        Origin origin = field.origin();
        ValuePeriods periods =
                new ValuePeriods(origin, field.time().calendar(), field.time().stamps());
        RawReadings readings = new RawReadings(origin, periods, field.values(), field::place);
        RainUnit given = options.unit();
        RainUnit unit = given == null ? unit(variable, readings, options) : given;
        remarks.note("Unit", unit + (given == null ? ", from '" + variable.text("units") + "'" : ", as given"));
        RainValidator validator = new RainValidator(readings, options, remarks);
        validator.replaceCodes(List.of(), List.of());
        List<String> labels = List.of(variable.name(), variable.text("long_name"), variable.text("standard_name"));
        validator.refuseAnomalies(labels, readings.factor(unit, 0));
        return validator.toRecord(unit, field.gaugeOfCell());
    }

    private static RainUnit unit(NetcdfVariable variable, RawReadings readings, ReadOptions options) {
        String units = variable.text("units");
        String fault = "'" + variable.name() + "' has " + (units.isEmpty() ? "no unit" : "the unit '" + units + "'");
        String cure = ". Give one, as with " + options.how("unit", "mm/day") + ". The choices are " + RainUnit.CHOICES;
        RainUnit unit = RainUnit.parse(units).orElseThrow(() -> readings.error(fault + cure + "."));
        if (unit.per() != RainUnit.Per.STEP || readings.periods().step == RecordStep.DAY) {
            return unit;
        }
        // ERA5's monthly means say "m", and hold metres a day.
        if (variable.text("GRIB_stepType").matches("avga[ds]")) {
            return new RainUnit(unit.mm(), RainUnit.Per.DAY);
        }
        String methods = variable.text("cell_methods");
        boolean summed = methods.matches(".*time: *sum(?!.*time: *mean).*");
        if (!summed && (methods.matches(".*time: *mean.*") || (variable.name().equals("tp") && unit.mm() == 1000))) {
            String depth = unit.mm() == 1000 ? "m" : "mm";
            throw readings.error(
                    "'" + variable.name() + "' is " + readings.periods().step.adjective() + " and in '" + units
                            + "', which may be each period's total, or the mean of its days as in ERA5's monthly means."
                            + " Say which with " + options.how("unit", depth) + " or "
                            + options.how("unit", depth + "/day") + ".");
        }
        return unit;
    }
}
