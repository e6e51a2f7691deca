package eremos.planting;

import eremos.input.Source;
import java.util.List;

/**
 * A planting file that has been read and checked.
 *
 * @param cases at least one; the first is the main one
 */
public record Request(Source file, String title, String about, List<Case> cases, List<String> warnings) {}
