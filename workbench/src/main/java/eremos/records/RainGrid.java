package eremos.records;

import eremos.input.InputException;
import eremos.input.Source;
import eremos.netcdf.Variable;
import eremos.records.amounts.Readings;
import eremos.records.amounts.RunningTotals;
import eremos.records.amounts.Screen;
import eremos.records.grids.Field;
import eremos.records.query.Footprint;
import eremos.records.query.Options;
import eremos.records.query.Quantity;
import eremos.records.query.Unit;
import eremos.records.time.Step;
import eremos.records.time.Timeline;
import eremos.records.words.Remarks;
import eremos.records.words.Vocabulary;
import java.util.List;
import java.util.stream.Stream;

/** Reads rain from a NetCDF file, and settles its unit. */
final class RainGrid {
    private RainGrid() {}

    static RainRecord read(Source file, Options options, Footprint land) {
        Remarks remarks = new Remarks();
        Field field = Field.read(file, Quantity.RAIN, options, land, remarks);
        Variable variable = field.variable();
        String origin = file.toString();
        Timeline timeline =
                new Timeline(origin, field.time().calendar(), field.time().stamps());
        Readings readings = new Readings(origin, timeline, field.values(), i -> origin + ", time " + (i + 1));
        Unit given = options.unit();
        Unit unit = given == null ? unit(variable, readings, options) : given;
        remarks.note("Unit", unit + (given == null ? ", from '" + variable.text("units") + "'" : ", as given"));
        Screen screen = new Screen(readings, options, remarks);
        screen.replaceCodes(List.of(), List.of());
        screen.refuseAnomalies(
                Stream.of(variable.name(), variable.text("long_name"), variable.text("standard_name"))
                        .anyMatch(Vocabulary::mentionsAnomalies),
                readings.factor(unit, 0));
        screen.toMillimetres(unit);
        return new RainRecord(RunningTotals.undo(readings, remarks), field.gaugeOfCell(), remarks);
    }

    private static Unit unit(Variable variable, Readings readings, Options options) {
        String units = variable.text("units");
        Unit unit = Unit.parse(units)
                .orElseThrow(() -> new InputException(
                        readings.origin(),
                        "'" + variable.name() + "' has " + (units.isEmpty() ? "no unit" : "the unit '" + units + "'")
                                + ". Give one, as with " + options.how("unit", "mm/day") + ". The choices are "
                                + Unit.CHOICES + "."));
        if (unit.per() != Unit.Per.STEP || readings.timeline().step == Step.DAY) {
            return unit;
        }
        // ERA5's monthly means say "m", and hold metres a day.
        if (variable.text("GRIB_stepType").matches("avga[ds]")) {
            return new Unit(unit.mm(), Unit.Per.DAY);
        }
        String methods = variable.text("cell_methods");
        boolean summed = methods.matches(".*time: *sum(?!.*time: *mean).*");
        if (!summed && (methods.matches(".*time: *mean.*") || (variable.name().equals("tp") && unit.mm() == 1000))) {
            String depth = unit.mm() == 1000 ? "m" : "mm";
            throw new InputException(
                    readings.origin(),
                    "'" + variable.name() + "' is " + readings.timeline().step.adjective() + " and in '" + units
                            + "', which may be each period's total, or the mean of its days as in ERA5's monthly means."
                            + " Say which with " + options.how("unit", depth) + " or "
                            + options.how("unit", depth + "/day") + ".");
        }
        return unit;
    }
}
