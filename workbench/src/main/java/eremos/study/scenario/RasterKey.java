package eremos.study.scenario;

import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.text.Numbers;
import eremos.formats.raster.RasterChoices;
import java.util.stream.Stream;

/**
 * A raster as a scenario names it: by its file alone, or as {@code {file, band, nodata, missing}}.
 *
 * @param gap what a pixel without data is read as, or NaN if it stays without
 */
record RasterKey(Value file, RasterChoices choices, double gap) {
    /** The keys of a value that either names a raster with {@code file}, or says the same with the other keys. */
    static Section keysOr(Value value, String... others) {
        Stream<String> all = Stream.concat(Stream.of(others), Stream.of("file", "band", "nodata", "missing"));
        Section keys = value.section(all.toArray(String[]::new));
        if (keys.has("file")) {
            keys.forbid("cannot go with a file. Remove one of them.", others);
        } else {
            keys.forbid("is for a raster. Name one with the key file, or remove it.", "band", "nodata", "missing");
        }
        return keys;
    }

    static RasterKey of(Value file) {
        return new RasterKey(file, RasterChoices.NONE, Double.NaN);
    }

    /** The range is that of the raster's values. */
    static RasterKey read(Value value, Range range) {
        return value.isMapping() ? read(keysOr(value), range) : of(value);
    }

    static RasterKey read(Section keys, Range range) {
        int band = keys.find("band").map(given -> given.whole(1, 65_535)).orElse(0);
        double missing =
                keys.find("missing").map(code -> code.number(Range.ANY)).orElse(Double.NaN);
        double gap = keys.find("nodata").map(given -> gap(given, range)).orElse(Double.NaN);
        return new RasterKey(keys.require("file"), new RasterChoices(band, missing), gap);
    }

    private static double gap(Value value, Range range) {
        double gap = value.number(Range.ANY);
        if (!range.contains(gap)) {
            throw value.error("is what pixels without data are read as, so it must be " + range
                    + ". If it is the file's code for such pixels, write missing: " + Numbers.exact(gap) + " instead.");
        }
        return gap;
    }

    RasterKey withGap(double value) {
        return new RasterKey(file, choices, value);
    }

    /** The advice for a raster whose pixels without data may stand for 0. */
    String offerOfZero() {
        String band = choices.band() == 0 ? "" : ", band: " + choices.band();
        String missing = Double.isNaN(choices.missing()) ? "" : ", missing: " + Numbers.exact(choices.missing());
        String name = file.node() instanceof YamlNode.Scalar scalar ? scalar.text() : "FILE";
        return " If no data means 0, as in many maps of people, write {file: " + name + band + missing
                + ", nodata: 0}.";
    }
}
