package eremos.land.indicators;

import java.util.Arrays;

/**
 * Counts and measures the patches in a map of 1s and 0s. Cells that share a side are one patch, within the edges.
 *
 * @param largest in cells
 * @param elongated the share of their area that lies in patches over twice as long as they are wide
 */
record ClusterSizes(int count, int largest, double elongated) {
    static ClusterSizes of(BiomassMap cover) {
        int columns = cover.columns();
        double[] left = cover.values().clone();
        int[] queue = new int[left.length];
        int count = 0;
        int largest = 0;
        double area = 0;
        double elongated = 0;
        for (int first = 0; first < left.length; first++) {
            if (left[first] != 1) {
                continue;
            }
            left[first] = 0;
            queue[0] = first;
            int size = 1;
            for (int done = 0; done < size; done++) {
                int cell = queue[done];
                int west = cell % columns == 0 ? -1 : cell - 1;
                int east = (cell + 1) % columns == 0 ? -1 : cell + 1;
                for (int next : new int[] {west, east, cell - columns, cell + columns}) {
                    if (next >= 0 && next < left.length && left[next] == 1) {
                        left[next] = 0;
                        queue[size++] = next;
                    }
                }
            }
            count++;
            largest = Math.max(largest, size);
            area += size;
            elongated += isElongated(cover, queue, size) ? size : 0;
        }
        return new ClusterSizes(count, largest, elongated / area);
    }

    /** By the axes of the ellipse with the same second moments. */
    private static boolean isElongated(BiomassMap cover, int[] cells, int size) {
        double width = cover.cellWidth();
        double height = cover.cellHeight();
        double[] means = new double[5];
        for (int i = 0; i < size; i++) {
            double x = width * (cells[i] % cover.columns() - cells[0] % cover.columns());
            double y = height * (Math.floorDiv(cells[i], cover.columns()) - Math.floorDiv(cells[0], cover.columns()));
            double[] terms = {x, y, x * x, y * y, x * y};
            Arrays.setAll(means, term -> means[term] + terms[term] / size);
        }
        double across = means[2] - means[0] * means[0] + width * width / 12;
        double down = means[3] - means[1] * means[1] + height * height / 12;
        double half = StrictMath.hypot((across - down) / 2, means[4] - means[0] * means[1]);
        return (across + down) / 2 + half > 4.001 * ((across + down) / 2 - half);
    }
}
