package eremos.experiment;

import eremos.output.Csv;
import java.util.List;

/** The lines of runs.csv. */
public final class RunsTable {
    public static final String FILE = "runs.csv";

    private final Plan plan;
    private final List<Column> columns;

    public RunsTable(Experiment experiment) {
        plan = experiment.plan();
        columns = experiment.questions().columns();
    }

    public String heading() {
        return new Csv()
                .texts("run", "replicate", "arm", "seed", "status")
                .texts(plan.keys())
                .texts(columns.stream().map(Column::name).toList())
                .texts("point", "reason")
                .line();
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
        return row.numbers(member.point()).text(result.failure()).line();
    }
}
