package eremos.formats.netcdf;

import eremos.formats.netcdf.NetcdfVariable.Attribute;
import eremos.formats.netcdf.NetcdfVariable.Storage;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** Reads NetCDF 4, which is HDF5 with dimension scales. Only the chunks that are asked for are decompressed. */
final class Netcdf4Reader implements NetcdfFile {
    private static final long MOST_CACHED_BYTES = 256 << 20;
    private static final int DEEPEST_GROUP = 4;

    private final HdfFile file;
    private final PagedFile pages;
    private final List<Dataset> datasets = new ArrayList<>();
    private final Map<Long, String> names = new HashMap<>();

    Netcdf4Reader(Path path) throws IOException {
        file = new HdfFile(path);
        pages = new PagedFile(path);
    }

    @Override
    public Map<String, NetcdfVariable> variables() {
        datasets.clear();
        collect(file, DEEPEST_GROUP);
        Map<String, NetcdfVariable> variables = new LinkedHashMap<>();
        for (Dataset dataset : datasets) {
            boolean floating = dataset.getDataType() instanceof FloatingPoint;
            Map<String, Attribute> attributes = attributes(dataset);
            boolean onlyDimension =
                    attributes.getOrDefault("NAME", Attribute.NONE).text().startsWith("This is a netCDF dimension");
            if ((floating || dataset.getDataType() instanceof FixedPoint) && !onlyDimension) {
                boolean signed = !(dataset.getDataType() instanceof FixedPoint whole) || whole.isSigned();
                Storage type = new Storage(dataset.getDataType().getSize(), floating, signed);
                int[] shape = dataset.getDimensions();
                int[] block = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : new int[0];
                String name = dataset.getName();
                ToDoubleFunction<int[]> stored = stored(dataset, type);
                variables.putIfAbsent(
                        name, new NetcdfVariable(name, dimensions(dataset), shape, block, type, attributes, stored));
            }
        }
        return variables;
    }

    private void collect(Group group, int depth) {
        for (Node node : group) {
            if (node instanceof Dataset dataset) {
                datasets.add(dataset);
                names.put(dataset.getAddress(), dataset.getName());
            } else if (node instanceof Group inner && depth > 0) {
                collect(inner, depth - 1);
            }
        }
    }

    private List<String> dimensions(Dataset dataset) {
        io.jhdf.api.Attribute scales = dataset.getAttribute("DIMENSION_LIST");
        List<String> dimensions = new ArrayList<>();
        for (int axis = 0; axis < dataset.getDimensions().length; axis++) {
            String own = axis == 0 ? dataset.getName() : dataset.getName() + axis;
            Object addresses = scales == null ? new long[0] : Array.get(scales.getData(), axis);
            dimensions.add(
                    Array.getLength(addresses) == 0 ? own : names.getOrDefault(Array.getLong(addresses, 0), own));
        }
        return dimensions;
    }

    private static Map<String, Attribute> attributes(Dataset dataset) {
        Map<String, Attribute> attributes = new HashMap<>();
        dataset.getAttributes().forEach((name, attribute) -> {
            if (name.endsWith("_LIST") || attribute.isEmpty()) {
                return;
            }
            Object data = attribute.getData();
            int length = data.getClass().isArray() ? Array.getLength(data) : 0;
            IntFunction<Object> item = i -> length == 0 ? data : Array.get(data, i);
            if (item.apply(0) instanceof String text) {
                attributes.put(name, Attribute.of(text));
            } else if (item.apply(0) instanceof Number) {
                double[] numbers = new double[Math.max(1, length)];
                Arrays.setAll(numbers, i -> ((Number) item.apply(i)).doubleValue());
                attributes.put(name, new Attribute("", numbers, attribute.getDataType() instanceof FloatingPoint));
            }
        });
        return attributes;
    }

    private ToDoubleFunction<int[]> stored(Dataset dataset, Storage type) {
        ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
        int[] shape = dataset.getDimensions();
        if (dataset instanceof ChunkedDataset chunked) {
            return new Chunks(chunked, type, order)::value;
        }
        if (dataset instanceof ContiguousDataset whole) {
            long begin = whole.getDataAddress() + file.getUserBlockSize();
            return index -> whole.isEmpty()
                    ? Double.NaN
                    : pages.read(begin + NetcdfVariable.offset(index, shape, 0) * type.bytes(), type, order);
        }
        return index ->
                ((Number) Array.get(dataset.getDataFlat(), (int) NetcdfVariable.offset(index, shape, 0))).doubleValue();
    }

    @Override
    public void close() throws IOException {
        file.close();
        pages.close();
    }

    /** The unpacked chunks of one variable. One that was never written holds gaps. */
    private static final class Chunks {
        private final ChunkedDataset dataset;
        private final Storage type;
        private final ByteOrder order;
        private final int[] shape;
        private final int[] block;
        private final Map<Long, ByteBuffer> cache = new HashMap<>();
        private long cached;

        Chunks(ChunkedDataset dataset, Storage type, ByteOrder order) {
            this.dataset = dataset;
            this.type = type;
            this.order = order;
            shape = dataset.getDimensions();
            block = Arrays.copyOf(dataset.getChunkDimensions(), shape.length);
        }

        double value(int[] index) {
            int[] corner = new int[index.length];
            int[] within = new int[index.length];
            Arrays.setAll(within, axis -> index[axis] % block[axis]);
            Arrays.setAll(corner, axis -> index[axis] - within[axis]);
            long key = NetcdfVariable.offset(corner, shape, 0);
            ByteBuffer chunk = cache.get(key);
            if (chunk == null) {
                chunk = unpack(corner);
                cached += chunk.limit();
                if (cached > MOST_CACHED_BYTES) {
                    cache.clear();
                    cached = chunk.limit();
                }
                cache.put(key, chunk);
            }
            return chunk.limit() == 0
                    ? Double.NaN
                    : type.read(chunk, (int) NetcdfVariable.offset(within, block, 0) * type.bytes());
        }

        private ByteBuffer unpack(int[] corner) {
            try {
                return ByteBuffer.wrap(dataset.getDecompressedChunk(corner)).order(order);
            } catch (HdfException e) {
                if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
                    return ByteBuffer.allocate(0);
                }
                throw e;
            }
        }
    }
}
