package eremos.gui.window;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Runs each test in a second Java, on an Xvfb display that is started for the purpose, so that the tests never move a
 * developer's mouse. A running Java cannot choose its display, which is why there has to be a second.
 */
public final class OnDisplay implements InvocationInterceptor {
    private static final String VERDICT = "verdict:";

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws IOException {
        invocation.skip();
        VirtualDisplay virtual = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(VirtualDisplay.class, type -> new VirtualDisplay(), VirtualDisplay.class);
        virtual.run(call.getExecutable());
    }

    /** The second Java: it runs the tests that are named on its input, and ends with that. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String[] names = line.split(" ", 2);
            Constructor<?> constructor = Class.forName(names[0]).getDeclaredConstructor();
            StringWriter fault = new StringWriter();
            try {
                constructor.getDeclaringClass().getDeclaredMethod(names[1]).invoke(constructor.newInstance());
            } catch (InvocationTargetException e) {
                e.getCause().printStackTrace(new PrintWriter(fault));
            }
            System.out.println(VERDICT
                    + Base64.getEncoder().encodeToString(fault.toString().getBytes(StandardCharsets.UTF_8)));
        }
        System.exit(0);
    }

    private static final class VirtualDisplay implements AutoCloseable {
        private final List<Process> processes = new ArrayList<>();
        private String skipReason = "";

        VirtualDisplay() {
            try {
                // It picks a free display, repeats no keys, and ends when its last client has gone.
                Process server = new ProcessBuilder(
                                "Xvfb",
                                "-displayfd",
                                "1",
                                "-screen",
                                "0",
                                "1366x768x24",
                                "-nolisten",
                                "tcp",
                                "-r",
                                "-terminate")
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
                processes.add(server);
                String display = server.inputReader().readLine();
                if (display == null) {
                    throw new IOException("Xvfb ended at once");
                }
                ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.awt.headless=false",
                        "-Dsun.java2d.uiScale=1",
                        "-cp",
                        System.getProperty("surefire.test.class.path", System.getProperty("java.class.path")),
                        OnDisplay.class.getName());
                // A coverage agent follows the tests into the second Java.
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                        .filter(argument -> argument.startsWith("-javaagent:"))
                        .forEach(agent -> java.command().add(1, agent));
                java.environment().put("DISPLAY", ":" + display);
                java.environment().keySet().removeAll(List.of("WAYLAND_DISPLAY", "XDG_SESSION_TYPE", "XMODIFIERS"));
                processes.add(java.redirectErrorStream(true).start());
            } catch (IOException e) {
                skipReason = "The window's tests are skipped, since no display can be had. Install Xvfb. ("
                        + e.getMessage() + ")";
                System.err.println(skipReason);
            }
        }

        /** Whatever else the window prints, such as a stack trace, fails the test too. */
        void run(Method test) throws IOException {
            Assumptions.assumeTrue(skipReason.isEmpty(), skipReason);
            Process java = processes.get(1);
            java.outputWriter()
                    .append(test.getDeclaringClass().getName())
                    .append(' ')
                    .append(test.getName())
                    .append('\n')
                    .flush();
            StringBuilder printed = new StringBuilder();
            String line = java.inputReader().readLine();
            for (;
                    line != null && !line.startsWith(VERDICT);
                    line = java.inputReader().readLine()) {
                printed.append(line.contains("Exception") || line.contains("\tat ") ? line + "\n" : "");
            }
            printed.append(
                    line == null
                            ? "The second Java has ended."
                            : new String(
                                    Base64.getDecoder().decode(line.substring(VERDICT.length())),
                                    StandardCharsets.UTF_8));
            if (!printed.isEmpty()) {
                throw new AssertionError(printed);
            }
        }

        /** The second Java ends first: without its display, it would die before an agent had written its results. */
        @Override
        public void close() {
            if (skipReason.isEmpty()) {
                processes.get(1).destroy();
                processes
                        .get(1)
                        .onExit()
                        .completeOnTimeout(processes.get(1), 30, TimeUnit.SECONDS)
                        .join();
            }
            processes.forEach(Process::destroy);
        }
    }
}
