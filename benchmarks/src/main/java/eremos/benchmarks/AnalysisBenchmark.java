package eremos.benchmarks;

import java.io.IOException;
import java.util.List;

/** Times whole analysis commands as a user waits for them: each in a new Java process, with its report and charts. */
public final class AnalysisBenchmark {
    private static final List<String> COMMANDS = List.of(
            "analyse branches crust --vary rain=0:500 --json",
            "analyse branches crust --vary rain=0:500",
            "analyse branches storage --vary delta=1:12 --rain 333",
            "analyse branches crust --vary rain=0:500 --period 2.4",
            "run qinghai-rcp26 --threads 1",
            "run qinghai-rcp85 --threads 1",
            "run qinghai-rcp85");

    private AnalysisBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Measurements.printMachine();
        Measurements.print("seconds  CPU seconds  command");
        for (String command : COMMANDS) {
            Measurements.Timed timed = Measurements.eremos(1, command);
            Measurements.print("%7.1f  %11.1f  %s", timed.seconds(), timed.processorSeconds(), command);
        }
    }
}
