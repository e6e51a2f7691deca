package eremos.study.output;

import eremos.agents.quantities.Quantity;
import eremos.common.grid.Grid;
import eremos.common.state.SavedState;
import eremos.common.text.Phrasing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One map through time, thinned to a size that a page can hold. */
public final class MapTimeSeries {
    private static final int LONGEST_SIDE = 256;

    public final String name;
    public final String title;
    public final String unit;
    public final Quantity.Subject subject;
    public final int columns;
    public final int rows;

    /** How many cells lie along the side of a pixel. */
    public final int block;

    /** Whether each frame but the first is of the time since the one before, and not of an instant. */
    public final boolean coversPeriod;

    /** Whether its cells are small enough to show single plants. */
    public final boolean showsPlants;

    public final List<float[]> frames = new ArrayList<>();

    private final int sourceColumns;

    MapTimeSeries(Quantity quantity, String title, Grid grid, boolean coversPeriod) {
        name = quantity.name();
        this.title = title;
        this.coversPeriod = coversPeriod;
        unit = quantity.unit().equals("1") ? "" : Phrasing.unit(quantity.unit());
        subject = quantity.subject();
        showsPlants = grid.resolvesPlants();
        sourceColumns = grid.columns();
        block = blockOf(grid);
        columns = (grid.columns() + block - 1) / block;
        rows = (grid.rows() + block - 1) / block;
    }

    /** How many values a frame of a grid has. */
    public static int pixels(Grid grid) {
        int block = blockOf(grid);
        return ((grid.columns() + block - 1) / block) * ((grid.rows() + block - 1) / block);
    }

    static int blockOf(Grid grid) {
        return (Math.max(grid.columns(), grid.rows()) + LONGEST_SIDE - 1) / LONGEST_SIDE;
    }

    public double[] frame(int index) {
        float[] frame = frames.get(index);
        return IntStream.range(0, frame.length)
                .mapToDouble(pixel -> frame[pixel])
                .toArray();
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
        frames.add(frame);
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
            frames.add(frame);
        }
    }
}
