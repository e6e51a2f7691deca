package eremos.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Runs another main class until standard input ends, which it does when the parent process dies, even by a kill. */
public final class ExitWithParent {
    private ExitWithParent() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Thread watcher = new Thread(ExitWithParent::exitAtEndOfInput, "parent watcher");
        watcher.setDaemon(true);
        watcher.start();
        Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, (Object)
                Arrays.copyOfRange(arguments, 1, arguments.length));
    }

    private static void exitAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
            System.exit(0);
        } catch (IOException e) {
            System.exit(1);
        }
    }
}
