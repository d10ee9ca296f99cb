import type { TaskHeading } from "../../core/tasks/links/dependency-queries.ts";
import type { TableColumns } from "../table.ts";

/** The columns of a list of tasks. `extra` ones go before the summary, which is last because it is long. */
export function taskColumns<Row extends TaskHeading>(extra: TableColumns<Row>): TableColumns<Row> {
  return {
    ID: (task) => task.id,
    Status: (task) => task.status,
    Priority: (task) => task.priority,
    ...extra,
    Summary: (task) => task.summary,
  };
}
