package eremos.study.scenario;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.NameSuggestions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.stream.Stream;

/** The kinds of file that come with Eremos. */
public enum BuiltIns {
    SCENARIOS("scenarios/", "a scenario", "eremos run %s"),
    EXPERIMENTS("experiments/", "an experiment", "eremos experiment %s"),
    PLANTING("planting/", "a planting", "eremos plant %s"),
    LESSONS("lessons/", "a lesson", "eremos gui %s"),
    MODELS("models/", "a model", "name it in a scenario, as in land: {model: %s}");

    private static final String ROOT = "eremos/configs/";
    private static final String EXTENSION = ".yaml";

    private final String folder;
    private final String noun;
    private final String use;

    BuiltIns(String folder, String noun, String use) {
        this.folder = folder;
        this.noun = noun;
        this.use = use;
    }

    /** What to do with a file of this kind. */
    public String useOf(String file) {
        return use.replace("%s", file);
    }

    /** The refusal of a file of this kind, where another kind is wanted. */
    public InputException mistakenFor(BuiltIns wanted, String file) {
        String cure = this == SCENARIOS && wanted == MODELS
                ? "Give the model that it names under land.model."
                : "To use it: " + useOf(file);
        return new InputException(file, "this is " + noun + ", not " + wanted.noun + ". " + cure);
    }

    /** The kind of the built-in file that has this name. */
    public static Optional<BuiltIns> kindOf(String name) {
        return Stream.of(values()).filter(kind -> kind.has(name)).findFirst();
    }

    public InputFile source(String name) {
        return InputFile.builtIn(folder + name.toLowerCase(Locale.ROOT) + EXTENSION);
    }

    public boolean has(String name) {
        return name.matches("[\\w-]+") && source(name).exists();
    }

    public List<String> names() {
        URL url = Objects.requireNonNull(BuiltIns.class.getResource("/" + ROOT + folder));
        try {
            if (url.openConnection() instanceof JarURLConnection jar) {
                return stems(jar.getJarFile().stream()
                        .map(JarEntry::getName)
                        .filter(name -> name.startsWith(ROOT + folder))
                        .map(name -> name.substring((ROOT + folder).length())));
            }
            try (Stream<Path> files = Files.list(Path.of(url.toURI()))) {
                return stems(files.map(file -> String.valueOf(file.getFileName())));
            }
        } catch (IOException | URISyntaxException e) {
            throw new UncheckedIOException(new IOException("cannot list " + url, e));
        }
    }

    private static List<String> stems(Stream<String> files) {
        return files.filter(name -> name.endsWith(EXTENSION) && !name.contains("/"))
                .map(BuiltIns::stem)
                .sorted()
                .toList();
    }

    /** A file's name without its extension. */
    public static String stem(String fileName) {
        return fileName.lastIndexOf('.') > 0 ? fileName.substring(0, fileName.lastIndexOf('.')) : fileName;
    }

    /** The file that a command-line argument means: a path if there is such a file, or else a built-in name. */
    public static InputFile find(String argument, BuiltIns... kinds) {
        InputFile file = InputFile.file(Path.of(argument));
        if (file.exists()) {
            return file;
        }
        List<String> names = new ArrayList<>();
        for (BuiltIns kind : kinds) {
            if (kind.has(argument)) {
                return kind.source(argument);
            }
            names.addAll(kind.names());
        }
        Optional<BuiltIns> other = kindOf(argument);
        if (other.isPresent()) {
            throw other.get().mistakenFor(kinds[0], argument);
        }
        if (Files.isDirectory(Path.of(argument))) {
            throw new InputException(argument, "this is a folder. Give the path of a file in it.");
        }
        throw new InputException(
                argument,
                argument.matches("[\\w-]+")
                        ? "there is no such file, and nothing built in has that name. "
                                + NameSuggestions.suggest(argument, names)
                        : "there is no such file. Check the path, or see 'eremos list' for the built-in names.");
    }
}
