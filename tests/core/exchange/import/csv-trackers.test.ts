// The layouts of real trackers' exports, with made-up rows.
import assert from "node:assert/strict";
import { readDate } from "../../../../src/core/exchange/import/csv-dates.ts";
import { csv, readCsvContent as read } from "../../../support/importing.ts";

const states = (tasks: { status: string; closedReason?: string }[]) => tasks.map((it) => it.closedReason ?? it.status);

Deno.test("Trello: a list is a status, a label loses its colour, and an archived card is not open", () => {
  const { tasks, warnings } = read([
    "Card ID,Card Name,Card Description,Labels,List Name,Board Name,Archived,Start Date,Due Complete",
    'c1,Label,All forty,"Glass (green), Jam (red_dark)",2. Doing (max 3),Pantry,false,2026-02-03T09:00:00.000Z,false',
    "c2,Wash,,,Done 🎉,Pantry,true,,false",
    "c3,Paint,,,To Do,Pantry,true,,false",
    "c4,Sweep,,,To Do,Pantry,false,,true",
    "c5,Stock,,,Autumn,Pantry,false,2999-01-01,false",
  ].join("\n"));
  assert.deepEqual(states(tasks), ["in_progress", "completed", "wont_do", "completed", "open"]);
  assert.deepEqual(
    [tasks[0].sourceId, tasks[0].description, tasks[0].labels, tasks[0].startedAt, tasks[0].extras],
    ["c1", "All forty", ["Glass", "Jam"], "2026-02-03 09:00:00", { "Board Name": "Pantry" }],
  );
  assert.deepEqual([tasks[4].notBefore, tasks[4].extras?.["List Name"]], ["2999-01-01 00:00:00", "Autumn"]);
  assert.match(warnings.join("\n"), /only kept as text in the description: Board Name\. .*\nThe status "Autumn"/);
});

Deno.test("Asana: completion outranks the section, and links go by id or by name", () => {
  const { tasks } = read([
    "Task ID,Completed At,Name,Section/Column,Notes,Parent task,Blocked By (Dependencies),Blocking (Dependencies)",
    '1,03/04/2026,"Pack, then ship",In Progress,Two boxes,,,3',
    "2,,Review,Blocked,,,None,",
    '3,,Review,,,,"Pack, then ship, 2",',
    "4,,Read it,,,Review,-,",
  ].join("\n"));
  assert.deepEqual(states(tasks), ["completed", "open", "open", "open"]);
  assert.deepEqual([tasks[0].description, tasks[0].comments], ["Two boxes", []]);
  assert.deepEqual(tasks.map((task) => task.dependsOn), [[], [], ["1", "2"], []]);
  assert.deepEqual([tasks[1].holds, tasks[3].parent], [["it is marked as blocked"], "3"]);
});

Deno.test("ClickUp: nulls, lists, numbered priorities, checklists and comments", () => {
  const comments = JSON.stringify([{ text: "Use oak", by: "yard", date: "3/4/2026, 1:05 PM GMT+1" }]);
  const { tasks: [boat, hull] } = read(csv([
    "Task ID,Task Name,Task Content,Status,Date Created,Parent ID,Tags,Priority,List Name,Checklists,Comments".split(
      ",",
    ),
    [
      "b1",
      "Boat",
      "One\\nTwo",
      "in progress",
      "1772629500000",
      "null",
      "[wood,wet]",
      "1",
      "Done",
      '{"Do":["Sand"]}',
      comments,
    ],
    ["b2", "Hull", "null", "shaping", "", "b1", "[]", "null", "Done", "{}", "[]"],
  ]));
  assert.deepEqual(
    [boat.description, boat.createdAt, boat.parent, boat.labels, boat.priority, boat.criteria],
    ["One\nTwo", "2026-03-04 13:05:00", undefined, ["wood", "wet"], "Highest", [{ text: "Sand", isDone: false }]],
  );
  assert.deepEqual(boat.comments, [{ text: "Use oak", author: "yard", createdAt: "2026-03-04 12:05:00" }]);
  assert.deepEqual(
    [hull.status, hull.description, hull.parent, hull.labels, hull.priority, hull.comments],
    ["open", undefined, "b1", [], undefined, []],
  );
});

Deno.test("Jira reads the same in Spanish, French and German", () => {
  const exports = [
    [
      "Resumen,Clave de incidencia,ID de la incidencia,Estado,Prioridad,Resolución,Creada,Etiquetas,Principal," +
      "Enlace de incidencia entrante (Blocks),Campo personalizado (Criterios de aceptación)",
      ["Finalizada", "Alta", "No se hará", "03/dic/25 1:05 p. m.", "En curso"],
    ],
    [
      "Résumé,Clé de ticket,ID de ticket,État,Priorité,Résolution,Création,Étiquettes,Parent," +
      "Lien du ticket entrant (Bloquer),Champs personnalisés (Critères d'acceptation)",
      ["Terminé(e)", "Élevée", "Ne sera pas fait", "03/déc./25 1:05 PM", "En cours"],
    ],
    [
      "Zusammenfassung,Vorgangsschlüssel,Vorgangs-ID,Status,Priorität,Lösung,Erstellt,Stichwörter,Übergeordnet," +
      "Eingehende Vorgangsverknüpfung (Blocks),Benutzerdefiniertes Feld (Akzeptanzkriterien)",
      ["Fertig", "Hoch", "Wird nicht gemacht", "03/Dez/25 13:05", "In Arbeit"],
    ],
  ] as const;
  for (const [header, [done, high, dropped, date, doing]] of exports) {
    const { tasks, warnings } = read(
      `${header}\nA,PAN-1,501,${done},${high},${dropped},${date},pan\nB,PAN-2,502,${doing},,,,,501,PAN-3,Sube\nC,PAN-3`,
    );
    const [first, second] = tasks;
    assert.deepEqual([warnings, states(tasks)], [[], ["wont_do", "in_progress", "open"]], header);
    assert.deepEqual([first.priority, first.createdAt, first.labels], ["High", "2025-12-03 13:05:00", ["pan"]]);
    assert.deepEqual([second.parent, second.dependsOn, second.criteria?.[0].text], ["PAN-1", ["PAN-3"], "Sube"]);
  }
  const months = [
    "3 de enero de 2026",
    "3/févr./26",
    "3. März 2026",
    "3/juin/26",
    "3/juil./26",
    "3/août/26",
    "3/Okt/26",
  ];
  assert.deepEqual(months.map((date) => Number(readDate(date, null)?.slice(5, 7))), [1, 2, 3, 6, 7, 8, 10]);
});

Deno.test("Jira: a flag holds, and a story's epic is its parent", () => {
  const { tasks } = read(
    "Summary,Issue key,Issue id,Parent id,Custom field (Epic Link),Custom field (Flagged)\n" +
      "Epic,A-1,1\nStory,A-2,2,,A-1,Impediment\nPart,A-3,3,2",
  );
  assert.deepEqual(tasks.map((it) => [it.parent, it.holds?.length]), [[undefined, undefined], ["A-1", 1], [
    "A-2",
    undefined,
  ]]);
});
