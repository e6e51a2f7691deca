package eremos.report.run;

import eremos.common.grid.Grid;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import eremos.report.chart.ColourRamp;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.ArrayList;
import java.util.List;

/** One map through time, thinned to a size that a page can hold. */
public final class MapTimeSeries {
    private static final int LONGEST_SIDE = 256;

    /** The ends of a colour scale. */
    public record Scale(double low, double high) {
        /** Round numbers around all that these reels hold; from zero unless the values keep well clear of it. */
        public static Scale of(List<MapTimeSeries> reels) {
            double low = reels.stream().mapToDouble(reel -> reel.lowest).min().orElse(0);
            double high = reels.stream().mapToDouble(reel -> reel.highest).max().orElse(0);
            low = low >= 0 && (low < 0.6 * high || high - low < 1e-6 * high) ? 0 : low;
            if (!(high > low)) {
                return low < 0 ? new Scale(low, 0) : new Scale(0, 1);
            }
            double unit = StrictMath.pow(10, Math.floor(StrictMath.log10((high - low) / 2))) / 2;
            return new Scale(Math.floor(low / unit) * unit, Math.ceil(high / unit - 1e-6) * unit);
        }

        int level(double value) {
            return Double.isNaN(value)
                    ? ColourRamp.TOP + 1
                    : (int) Math.round(ColourRamp.TOP * Math.max(0, Math.min(1, (value - low) / (high - low))));
        }
    }

    public final String name;
    public final String title;
    public final String unit;
    public final ColourRamp ramp;
    public final int columns;
    public final int rows;

    /** The ground that the picture spans. */
    public final double widthM;

    public final double heightM;
    private final int sourceColumns;
    private final int block;
    private final List<float[]> frames = new ArrayList<>();
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    MapTimeSeries(String name, String title, String unit, ColourRamp ramp, Grid grid) {
        this.name = name;
        this.title = title;
        this.unit = unit;
        this.ramp = ramp;
        sourceColumns = grid.columns();
        block = (Math.max(grid.columns(), grid.rows()) + LONGEST_SIDE - 1) / LONGEST_SIDE;
        columns = (grid.columns() + block - 1) / block;
        rows = (grid.rows() + block - 1) / block;
        widthM = grid.columns() * grid.cellM();
        heightM = grid.rows() * grid.cellHeightM();
    }

    /** How far across the picture a cell's centre lies, from 0 to 1. */
    public double across(int cell) {
        return (cell % sourceColumns + 0.5) / (block * columns);
    }

    public double down(int cell) {
        int row = cell / sourceColumns;
        return (row + 0.5) / (block * rows);
    }

    void add(double[] values) {
        float[] frame = new float[columns * rows];
        int[] counts = new int[frame.length];
        for (int cell = 0; cell < values.length; cell++) {
            int pixel = cell / sourceColumns / block * columns + cell % sourceColumns / block;
            if (Double.isFinite(values[cell])) {
                frame[pixel] += (float) values[cell];
                counts[pixel]++;
            }
        }
        for (int pixel = 0; pixel < frame.length; pixel++) {
            frame[pixel] /= counts[pixel];
            if (Float.isFinite(frame[pixel])) {
                lowest = Math.min(lowest, frame[pixel]);
                highest = Math.max(highest, frame[pixel]);
            }
        }
        frames.add(frame);
    }

    /** Frames from {@code first} to before {@code end}, one under another, with a pixel to a cell. */
    public BufferedImage image(Scale scale, int first, int end) {
        BufferedImage image =
                new BufferedImage(columns, rows * (end - first), BufferedImage.TYPE_BYTE_INDEXED, ramp.model());
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        int at = 0;
        for (float[] frame : frames.subList(first, end)) {
            for (float value : frame) {
                pixels[at++] = (byte) scale.level(value);
            }
        }
        return image;
    }

    void save(StateWriter out) {
        out.text("a map of " + name).number(lowest).number(highest);
        for (float[] frame : frames) {
            for (float value : frame) {
                out.integer(Float.floatToIntBits(value));
            }
        }
    }

    void restore(StateReader in, int count) {
        in.expect("a map of " + name);
        lowest = in.number();
        highest = in.number();
        while (frames.size() < count) {
            float[] frame = new float[columns * rows];
            for (int pixel = 0; pixel < frame.length; pixel++) {
                frame[pixel] = Float.intBitsToFloat(in.integer());
            }
            frames.add(frame);
        }
    }
}
