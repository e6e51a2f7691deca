package eremos.common.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputFileTest {
    @TempDir
    Path folder;

    @Test
    void pathsStartFromTheFolderOfTheFileThatNamesThem() throws IOException {
        Files.write(folder.resolve("rain.csv"), new byte[] {1, 2});
        InputFile rain = InputFile.file(folder.resolve("a.yaml")).sibling("rain.csv");
        assertThat(rain.exists()).isTrue();
        assertThat(rain.fileName()).isEqualTo("rain.csv");
        assertThat(rain.bytes(1)).containsExactly(1, 2);
    }

    @Test
    void aBuiltInFileNamesOtherBuiltInFiles() {
        InputFile missing = InputFile.builtIn("scenarios/a.yaml").sibling("data/none.csv");
        assertThat(missing).hasToString("built-in scenarios/data/none.csv");
        assertThat(missing.fileName()).isEqualTo("none.csv");
        assertThat(missing.exists()).isFalse();
        assertThatThrownBy(() -> missing.bytes(1)).hasMessageContaining("there is no such file");
    }

    @Test
    void aFileMayReachItsLimitButNotPassIt() throws IOException {
        Path path = folder.resolve("large");
        assertThat(InputFile.file(Files.write(path, new byte[1 << 20])).bytes(1))
                .hasSize(1 << 20);
        InputFile longer = InputFile.file(Files.write(path, new byte[(1 << 20) + 1]));
        assertThatThrownBy(() -> longer.bytes(1)).hasMessageContaining("is over 1 MB");
    }

    @Test
    void refusesAFolderAndAnImpossibleName() {
        assertThatThrownBy(() -> InputFile.file(folder).bytes(1))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(folder.toString());
        assertThatThrownBy(() -> InputFile.file(folder).sibling("a\0b")).hasMessageContaining("cannot be a file name");
    }
}
