package eremos.agents.weather;

/** A quantity that changes with the years, and is the same everywhere. */
public interface ClimateSeries {
    double at(double year);
}
