package eremos.study.folder;

import eremos.common.input.InputFile;
import eremos.study.folder.FolderClaim.Kind;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One line of a folder's list of files: the name of a file that Eremos wrote, and how to tell that it is unchanged.
 *
 * @param kind that of the result to which the file belongs
 * @param expected what the check should find
 */
record WrittenFile(String name, Kind kind, Check check, String expected) {
    /** The names of these constants are stored in the list. */
    enum Check {
        SHA256,
        /** The text with which the file begins, for a file that is still being added to. */
        BEGINS,
        /** The length, for a file whose parts come in any order, so that its checksum would depend on the threads. */
        BYTES,
        /** A folder with a list of its own. The expected value is the kind of the result in it. */
        FOLDER
    }

    static WrittenFile of(String name, Kind kind, Path contents) throws IOException {
        return new WrittenFile(name, kind, Check.SHA256, Checksums.of(InputFile.file(contents)));
    }

    static WrittenFile folder(String name, Kind kind, Kind inner) {
        return new WrittenFile(name, kind, Check.FOLDER, inner.name());
    }

    /** Throws an {@link IllegalArgumentException} if {@link #line} could not have written this. */
    static WrittenFile parse(String line) {
        String[] words = line.split(" ", -1);
        Arrays.setAll(words, i -> URLDecoder.decode(words[i], StandardCharsets.UTF_8));
        if (words.length != 4) {
            throw new IllegalArgumentException(line);
        }
        String name = Path.of(words[0]).toString().replace(File.separatorChar, '/');
        Check check = Check.valueOf(words[2]);
        String expected = check == Check.FOLDER ? Kind.valueOf(words[3]).name() : words[3];
        return new WrittenFile(name, Kind.valueOf(words[1]), check, expected);
    }

    String line() {
        return Stream.of(name, kind.name(), check.name(), expected)
                .map(word -> URLEncoder.encode(word, StandardCharsets.UTF_8).replace("%2F", "/"))
                .collect(Collectors.joining(" ", "", "\n"));
    }

    /** Eremos makes no symbolic links, so a link never matches. */
    boolean matches(Path path) throws IOException {
        boolean file = Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
        return switch (check) {
            case SHA256 -> file && expected.equals(Checksums.of(InputFile.file(path)));
            case BEGINS -> file && begins(path);
            case BYTES -> file && expected.equals(Long.toString(Files.size(path)));
            case FOLDER -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
        };
    }

    /** A file that is shorter than the text may match, since its process may have been killed while writing that. */
    private boolean begins(Path file) throws IOException {
        byte[] wanted = expected.getBytes(StandardCharsets.UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] found = in.readNBytes(wanted.length);
            return Arrays.equals(found, Arrays.copyOf(wanted, found.length));
        }
    }
}
