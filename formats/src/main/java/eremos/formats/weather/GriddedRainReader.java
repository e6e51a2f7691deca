package eremos.formats.weather;

import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.netcdf.TimeBounds.Step;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.ValuePeriods;
import eremos.formats.weather.RainUnit.Per;
import java.util.Arrays;
import java.util.List;

/**
 * Reads rain from a NetCDF file, and works out its unit. Tools that sum, average or thin a file leave its unit as it
 * was, so the unit is checked against the period that each value covers.
 */
final class GriddedRainReader {
    private final ReadOptions options;
    private final ReadingNotes remarks = new ReadingNotes();
    private final GriddedVariable field;
    private final NetcdfVariable variable;
    private final RawReadings readings;
    private final boolean summed;
    private final boolean mean;

    /** The length of the longest period that a value covers. */
    private final double days;

    GriddedRainReader(InputFile file, ReadOptions options, GridFootprint land) {
        this.options = options;
        field = GriddedVariable.read(file, ClimateVariable.RAIN, options, land, remarks);
        variable = field.variable();
        summed = variable.timeMethod().equals("sum");
        mean = variable.timeMethod().equals("mean");
        NetcdfTimeAxis time = field.time();
        ValuePeriods periods = new ValuePeriods(field.origin(), time.calendar(), time.stamps());
        double[] stated = time.steps().stream().mapToDouble(Step::days).toArray();
        readings = new RawReadings(
                field.origin(), periods, field.values(), field::place, stated[0] > 0 ? stated : new double[0]);
        days = Arrays.stream(readings.statedDays()).max().orElse(periods.days(0));
    }

    RainRecord read() {
        RainUnit given = options.unit();
        RainUnit unit = given == null ? unit() : given;
        remarks.note("Unit", unit + (given == null ? ", from '" + variable.text("units") + "'" : ", as given"));
        RainValidator validator = new RainValidator(readings, options, remarks);
        validator.replaceCodes(List.of(), List.of());
        List<String> labels = List.of(variable.name(), variable.text("long_name"), variable.text("standard_name"));
        validator.refuseAnomalies(labels, readings.factor(unit, 0));
        RainRecord record = validator.toRecord(unit, field.gaugeOfCell());
        if (given == null) {
            check(record, unit);
        }
        return record;
    }

    private RainUnit unit() {
        RainUnit unit = RainUnit.parse(variable.text("units"))
                .orElseThrow(() -> readings.error(
                        ask("which is not known", RainUnit.MM) + " The choices are " + RainUnit.CHOICES + "."));
        // ERA5's monthly means say "m", and hold metres a day.
        boolean meanOfDays = (days > 27 && variable.text("GRIB_stepType").matches("avga[ds]"))
                || variable.text("cell_methods").matches(".*sum within days.*mean over days.*");
        unit = meanOfDays && unit.per() == Per.STEP ? new RainUnit(unit.mm(), Per.DAY) : unit;
        if (summed && Math.abs(unitsInPeriod(unit) - 1) > 0.2) {
            throw readings.error(ask("which is a rate, but its cell_methods say that it is a sum", unit));
        }
        if (isUnmarkedDepth(unit) && (days > 1 ? mean || isEra5(unit) : mean && unit.mm() == 1000)) {
            throw readings.error(ask("which may be a total or, as in ERA5's means, the mean of shorter periods", unit));
        }
        return unit;
    }

    /** How many of the unit's own periods, such as days, one value covers. */
    private double unitsInPeriod(RainUnit unit) {
        return unit.mmIn(days, readings.periods().stamp(0), readings.periods().calendar) / unit.mm();
    }

    /** Whether each value is a depth for over an hour, which the file does not say is a sum. */
    private boolean isUnmarkedDepth(RainUnit unit) {
        return unit.per() == Per.STEP && !summed && days > 1.0 / 24;
    }

    private boolean isEra5(RainUnit unit) {
        return unit.mm() == 1000 && variable.name().equals("tp");
    }

    private void check(RainRecord record, RainUnit unit) {
        boolean hourly = isUnmarkedDepth(unit)
                && (isEra5(unit) || variable.text("GRIB_stepType").equals("accum"))
                && (days >= 1 || readings.statedDays().length == 0)
                && !RunningTotalCheck.finds(readings);
        if (hourly && days < 1 && isEra5(unit)) {
            throw readings.error(ask("and ERA5's values each cover one hour, but these are further apart", unit));
        }
        boolean resampled = variable.timeMethod().isEmpty()
                && ((days > 31 && unitsInPeriod(unit) > 1.2)
                        || (days > 27 && variable.text("units").matches(".*(pentad|de[ck]ad)e?")));
        if (hourly || resampled || (isUnmarkedDepth(unit) && mean) || !RainRecord.LIKELY_MM.contains(record.meanMm())) {
            String doubt = "so its rain would average " + Numbers.rounded(record.meanMm(), 3) + " mm a year. That is"
                    + " wrong if the file was summed, averaged or thinned and kept its old unit";
            remarks.warn(ask(doubt, unit));
        }
    }

    /** A doubt about the unit, with the option that gives each reading of it. */
    private String ask(String doubt, RainUnit unit) {
        String units = variable.text("units");
        String depth = unit.depth();
        String cure = unit.per() == Per.SECOND
                ? "If rates were summed, make the file again with their mean"
                : "If each value is the total of its period, say so with " + options.how("unit", depth)
                        + "; if the rain of one day or a mean day, with " + options.how("unit", depth + "/day")
                        + "; if of one hour or a mean hour, with " + options.how("unit", depth + "/hour");
        boolean offered = List.of(Per.STEP, Per.DAY, Per.HOUR).contains(unit.per());
        return "'" + variable.name() + "' has the unit '" + units + "', " + doubt + ". " + cure
                + (offered ? "." : ". If the unit is right, confirm it with " + options.how("unit", units) + ".");
    }
}
