package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.RecordStep;
import eremos.formats.time.ValuePeriods;
import java.util.List;
import java.util.stream.Stream;

/** Reads rain from a NetCDF file, and settles its unit. */
final class GriddedRainReader {
    private GriddedRainReader() {}

    static RainRecord read(InputFile file, ReadOptions options, GridFootprint land) {
        ReadingNotes remarks = new ReadingNotes();
        GriddedVariable field = GriddedVariable.read(file, ClimateVariable.RAIN, options, land, remarks);
        NetcdfVariable variable = field.variable();
        String origin = file.toString();
        ValuePeriods periods =
                new ValuePeriods(origin, field.time().calendar(), field.time().stamps());
        RawReadings readings = new RawReadings(origin, periods, field.values(), i -> origin + ", time " + (i + 1));
        RainUnit given = options.unit();
        RainUnit unit = given == null ? unit(variable, readings, options) : given;
        remarks.note("Unit", unit + (given == null ? ", from '" + variable.text("units") + "'" : ", as given"));
        RainValidator validator = new RainValidator(readings, options, remarks);
        validator.replaceCodes(List.of(), List.of());
        validator.refuseAnomalies(
                Stream.of(variable.name(), variable.text("long_name"), variable.text("standard_name"))
                        .anyMatch(ColumnVocabulary::mentionsAnomalies),
                readings.factor(unit, 0));
        validator.toMillimetres(unit);
        return new RainRecord(RunningTotalCheck.undo(readings, remarks), field.gaugeOfCell(), remarks);
    }

    private static RainUnit unit(NetcdfVariable variable, RawReadings readings, ReadOptions options) {
        String units = variable.text("units");
        RainUnit unit = RainUnit.parse(units)
                .orElseThrow(() -> new InputException(
                        readings.origin(),
                        "'" + variable.name() + "' has " + (units.isEmpty() ? "no unit" : "the unit '" + units + "'")
                                + ". Give one, as with " + options.how("unit", "mm/day") + ". The choices are "
                                + RainUnit.CHOICES + "."));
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
            throw new InputException(
                    readings.origin(),
                    "'" + variable.name() + "' is " + readings.periods().step.adjective() + " and in '" + units
                            + "', which may be each period's total, or the mean of its days as in ERA5's monthly means."
                            + " Say which with " + options.how("unit", depth) + " or "
                            + options.how("unit", depth + "/day") + ".");
        }
        return unit;
    }
}
