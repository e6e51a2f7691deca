package eremos.weather;

/** A quantity that changes with the years, and is the same everywhere. */
public interface Series {
    double at(double year);
}
