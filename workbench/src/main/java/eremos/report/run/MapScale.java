package eremos.report.run;

import eremos.report.chart.ColourRamp;
import eremos.study.output.MapTimeSeries;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The colours of some maps through time, between the two ends of their scale. */
record MapScale(ColourRamp ramp, double low, double high) {
    /** Round numbers around all values of the maps. The scale starts at zero, unless the values stay well clear of it. */
    static MapScale of(List<MapTimeSeries> maps) {
        ColourRamp ramp = ColourRamp.of(maps.get(0).subject);
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        maps.forEach(map -> values.combine(map.values));
        double high = values.getMax();
        double low = values.getMin();
        low = low >= 0 && (low < 0.6 * high || high - low < 1e-6 * high) ? 0 : low;
        if (!(high > low)) {
            return low < 0 ? new MapScale(ramp, low, 0) : new MapScale(ramp, 0, 1);
        }
        double unit = StrictMath.pow(10, Math.floor(StrictMath.log10((high - low) / 2))) / 2;
        return new MapScale(ramp, Math.floor(low / unit) * unit, Math.ceil(high / unit - 1e-6) * unit);
    }

    /** The frames from {@code first} to before {@code end}, one under another, with a pixel to a cell. */
    BufferedImage image(MapTimeSeries map, int first, int end) {
        BufferedImage image =
                new BufferedImage(map.columns, map.rows * (end - first), BufferedImage.TYPE_BYTE_INDEXED, ramp.model());
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        int at = 0;
        for (float[] frame : map.frames.subList(first, end)) {
            for (float value : frame) {
                double share = Math.max(0, Math.min(1, (value - low) / (high - low)));
                pixels[at++] = (byte) (Float.isNaN(value) ? ColourRamp.TOP + 1 : Math.round(ColourRamp.TOP * share));
            }
        }
        return image;
    }
}
