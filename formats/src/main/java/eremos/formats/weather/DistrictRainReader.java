package eremos.formats.weather;

import eremos.common.input.InputFile;
import eremos.formats.file.Origin;
import eremos.formats.netcdf.NetcdfFile;
import eremos.formats.table.DataTable;
import eremos.formats.table.PlaceRows;
import eremos.formats.table.ReadingNotes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a table that has rain for several districts, as a record with a gauge for each. */
final class DistrictRainReader {
    private DistrictRainReader() {}

    static RainRecord read(InputFile file, ReadOptions options, String by, List<String> names, int[] districtOfCell) {
        if (NetcdfFile.isOne(file)) {
            throw Origin.of(file)
                    .error("is NetCDF, whose rain is placed by its coordinates. Remove 'by', which is for tables.");
        }
        FoundTable found = WeatherTableFile.read(file, ClimateVariable.RAIN, options);
        ReadingNotes remarks = found.remarks();
        TableSelection selection = TableSelection.of(found, ClimateVariable.RAIN, options);
        DataTable table =
                PlaceRows.withTimes(selection.table(), selection.layout().timeColumns(selection.table()), remarks);
        List<DataTable> parts = PlaceRows.of(table, by, names, remarks);
        List<RainTableReader> readers = new ArrayList<>();
        List<RainRecord> records = new ArrayList<>();
        for (int district = 0; district < parts.size(); district++) {
            DataTable part = parts.get(district).from(table.origin().part(names.get(district)));
            readers.add(new RainTableReader(
                    selection, new FoundTable(part, found.convention(), new ReadingNotes()), options));
            records.add(readers.get(district).readInAnyUnit());
            if (!records.get(district).hasStepsOf(records.get(0))) {
                throw part.error("its dates have another step or calendar than those of " + names.get(0)
                        + ". Give every district the same dates, with NA where a value is missing.");
            }
        }
        passOnWarnings(records, names, remarks);
        RainRecord all = new RainRecord(records, names, districtOfCell, remarks);
        // A desert district alone would make the unit look wrong.
        readers.get(0).checkAssumedUnit(all);
        return all;
    }

    /** Warnings that differ only in their numbers are given once, for the first district that has one. */
    private static void passOnWarnings(List<RainRecord> records, List<String> names, ReadingNotes remarks) {
        Map<String, List<String>> districtsByKind = new LinkedHashMap<>();
        Map<String, String> firstOfKind = new HashMap<>();
        for (int district = 0; district < records.size(); district++) {
            for (String warning : records.get(district).remarks().warnings()) {
                String kind = warning.replace(names.get(district), "").replaceAll("[\\d.,]+", "");
                districtsByKind
                        .computeIfAbsent(kind, absent -> new ArrayList<>())
                        .add(names.get(district));
                firstOfKind.putIfAbsent(kind, warning);
            }
        }
        districtsByKind.forEach((kind, districts) -> remarks.warn("in " + districts.get(0) + ", "
                + firstOfKind.get(kind)
                + (districts.size() > 1
                        ? " The like holds in " + ReadingNotes.listed(districts.subList(1, districts.size())) + "."
                        : "")));
    }
}
