package eremos.land.model;

import eremos.common.input.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Shared steps of the tests that need a model. */
public final class Models {
    private Models() {}

    public static Model builtIn(String name) {
        return ModelReader.read(ModelReader.builtIn(name));
    }

    /** The model in a new file, model.yaml, with this text. */
    public static Model written(Path folder, String text) {
        try {
            return ModelReader.read(InputFile.file(Files.writeString(folder.resolve("model.yaml"), text)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The defaults, changed by settings such as "rain=300 f=0.9". */
    public static Map<String, Double> values(Model model, String settings) {
        Map<String, Double> values = model.defaults();
        for (String setting : settings.split(" +")) {
            if (!setting.isEmpty()) {
                values.put(setting.split("=")[0], Double.valueOf(setting.split("=")[1]));
            }
        }
        return values;
    }
}
