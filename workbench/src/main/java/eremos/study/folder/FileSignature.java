package eremos.study.folder;

import eremos.common.input.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;

/** How to tell that a file is still the one that Eremos wrote. */
record FileSignature(Test test, String value) {
    enum Test {
        SHA256,
        /** For a file that is still being added to. */
        BEGINS,
        /** For a file whose parts come in any order, so that its checksum would depend on the threads. */
        BYTES,
        /** A folder with a record of its own. The value is the kind of its result. */
        FOLDER
    }

    static FileSignature of(Path file) throws IOException {
        return new FileSignature(Test.SHA256, Checksums.of(InputFile.file(file)));
    }

    static FileSignature of(byte[] contents) {
        return new FileSignature(Test.SHA256, Checksums.of(contents));
    }

    static FileSignature ofFolder(FolderClaim.Kind kind) {
        return new FileSignature(Test.FOLDER, kind.name());
    }

    /** Eremos makes no symbolic links, so none fits. */
    boolean fits(Path path) throws IOException {
        boolean file = Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
        return switch (test) {
            case SHA256 -> file && equals(of(path));
            case BEGINS -> file && begins(path);
            case BYTES -> file && value.equals(Long.toString(Files.size(path)));
            case FOLDER -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
        };
    }

    /** A process may have been killed before the beginning was whole. */
    private boolean begins(Path file) throws IOException {
        byte[] wanted = value.getBytes(StandardCharsets.UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] found = in.readNBytes(wanted.length);
            return Arrays.equals(found, Arrays.copyOf(wanted, found.length));
        }
    }
}
