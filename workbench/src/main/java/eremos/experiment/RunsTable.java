package eremos.experiment;

import eremos.design.DesignTable;
import eremos.design.Remarks;
import eremos.output.Csv;
import java.util.ArrayList;
import java.util.List;

/** The lines of runs.csv. */
public final class RunsTable {
    public static final String FILE = "runs.csv";

    private final Plan plan;
    private final List<Column> columns;
    private final List<String> names = new ArrayList<>(List.of("run", "replicate", "arm", "seed", "status"));
    private final List<Remarks> remarks;

    public RunsTable(Experiment experiment) {
        plan = experiment.plan();
        columns = experiment.questions().columns();
        names.addAll(plan.keys());
        columns.forEach(column -> names.add(column.name()));
        names.addAll(List.of("point", "reason"));
        remarks = plan.design() instanceof DesignTable table ? table.remarks() : List.of();
        remarks.forEach(column -> names.add((names.contains(column.heading()) ? "note " : "") + column.heading()));
    }

    public String heading() {
        return new Csv().texts(names).line();
    }

    public String row(MemberResult result) {
        Member member = plan.member(result.run());
        Csv row = new Csv()
                .numbers(member.run(), member.replicate())
                .text(plan.arms().get(member.arm()).name())
                .numbers((double) member.seed())
                .text(result.failed() ? "failed" : "complete")
                .texts(plan.labels(member.point()));
        for (Column column : columns) {
            if (column.isShare() && !result.failed()) {
                row.text(Boolean.toString(result.value(column) == 1));
            } else {
                row.numbers(result.value(column));
            }
        }
        row.numbers(member.point()).text(result.failure());
        remarks.forEach(column -> row.text(column.cells().get(member.point())));
        return row.line();
    }
}
