package eremos.study.output;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.common.grid.Grid;
import eremos.common.state.SavedState;
import eremos.common.text.Phrasing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One map through time, thinned to a size that a page can hold. */
public final class MapTimeSeries {
    private static final int LONGEST_SIDE = 256;

    public final String name;
    public final String title;
    public final String unit;
    public final Quantity.Subject subject;
    public final int columns;
    public final int rows;

    /** The ground that the picture spans. */
    public final double widthM;

    public final double heightM;
    public final List<float[]> frames = new ArrayList<>();
    /** The range of the finite values in all frames. */
    public final DoubleSummaryStatistics values = new DoubleSummaryStatistics();

    private final int sourceColumns;
    private final int block;

    MapTimeSeries(Quantity quantity, String title, Grid grid) {
        name = quantity.name();
        this.title = title;
        unit = Phrasing.unit(quantity.unit());
        subject = quantity.subject();
        sourceColumns = grid.columns();
        block = (Math.max(grid.columns(), grid.rows()) + LONGEST_SIDE - 1) / LONGEST_SIDE;
        columns = (grid.columns() + block - 1) / block;
        rows = (grid.rows() + block - 1) / block;
        widthM = grid.columns() * grid.cellM();
        heightM = grid.rows() * grid.cellHeightM();
    }

    /** How many values a frame of a grid has. */
    public static int pixels(Grid grid) {
        MapTimeSeries map = new MapTimeSeries(Catalogue.BIOMASS, "", grid);
        return map.columns * map.rows;
    }

    /** How far across the picture a cell's centre lies, from 0 to 1. */
    public double across(int cell) {
        return (cell % sourceColumns + 0.5) / (block * columns);
    }

    public double down(int cell) {
        int row = cell / sourceColumns;
        return (row + 0.5) / (block * rows);
    }

    void add(double[] map) {
        float[] frame = new float[columns * rows];
        int[] counts = new int[frame.length];
        for (int cell = 0; cell < map.length; cell++) {
            int pixel = cell / sourceColumns / block * columns + cell % sourceColumns / block;
            if (Double.isFinite(map[cell])) {
                frame[pixel] += (float) map[cell];
                counts[pixel]++;
            }
        }
        for (int pixel = 0; pixel < frame.length; pixel++) {
            frame[pixel] /= counts[pixel];
        }
        keep(frame);
    }

    private void keep(float[] frame) {
        frames.add(frame);
        for (float value : frame) {
            if (Float.isFinite(value)) {
                values.accept(value);
            }
        }
    }

    void save(SavedState out, String entry) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * columns * rows * frames.size());
        frames.forEach(bytes.asFloatBuffer()::put);
        out.put(entry, bytes.array());
    }

    /** A map that the saved state lacks has no values in the frames so far. */
    void restore(SavedState in, String entry, int count) {
        while (frames.size() < count) {
            float[] frame = new float[columns * rows];
            Arrays.fill(frame, Float.NaN);
            if (in.has(entry)) {
                ByteBuffer.wrap(in.bytes(entry)).asFloatBuffer().get(frames.size() * frame.length, frame);
            }
            keep(frame);
        }
    }
}
