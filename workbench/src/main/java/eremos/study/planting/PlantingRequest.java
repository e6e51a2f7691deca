package eremos.study.planting;

import eremos.common.input.InputFile;
import java.util.List;

/**
 * A planting file that has been read and checked.
 *
 * @param cases at least one; the first is the main one
 */
public record PlantingRequest(
        InputFile file, String title, String about, List<PlantingCase> cases, List<String> warnings) {}
