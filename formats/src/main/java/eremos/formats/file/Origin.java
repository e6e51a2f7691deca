package eremos.formats.file;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;

/** How messages name a file or a part of one, such as "rain.xlsx, sheet Data, line 7". */
public record Origin(String name) {
    public static Origin of(InputFile file) {
        return new Origin(file.toString());
    }

    public Origin part(String part) {
        return new Origin(name + ", " + part);
    }

    public Origin line(int line) {
        return part("line " + line);
    }

    public InputException error(String message) {
        return new InputException(name, message);
    }
}
