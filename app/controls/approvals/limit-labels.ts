export const LIMIT_LABELS = {
  staffLending: "Staff lend alone, at most",
  managerLending: "A manager lends alone, at most",
  dailyTotal: "One person pays out in a day, at most",
};

export type LimitName = keyof typeof LIMIT_LABELS;

export const LIMIT_NAMES: LimitName[] = ["staffLending", "managerLending", "dailyTotal"];
