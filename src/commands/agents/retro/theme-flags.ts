export const WINDOW_DAYS = {
  type: "integer",
  min: 0,
  default: 30,
  placeholder: "N",
  help: "Count the findings of this many days; 0 counts all",
} as const;

export const MIN_RECURRENCE = {
  type: "integer",
  min: 1,
  placeholder: "N",
  help: "Leave out categories with fewer findings",
} as const;
