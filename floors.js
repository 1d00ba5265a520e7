/**
 * Who may import what. `npm run lint` holds every import to this, those of types too.
 * A room is a folder, and imports only the rooms that are listed after it.
 */
export const FLOORS = {
  Doors: ["host", "routes", "web", "api"],
  "Across accounts": [
    "day-close",
    "exports",
    "clearing",
    "batches",
    "imports",
    "reports",
    "statements",
  ],
  "Moving money": ["lending", "books", "counter", "payments"],
  Records: ["accounts", "customers", "products"],
  "The organisation": ["operator", "onboarding", "seals", "controls", "staff", "banks"],
  Core: ["interest", "ledger", "identity"],
  Parts: ["outbox", "emails", "files", "ui"],
  Ground: [
    "values",
    "access",
    "access/run",
    "access/checks",
    "access/references",
    "access/caller",
    "access/model",
    "db",
  ],
};

/** What is low enough for every room to reach, and is still kept for a few files. */
export const RESERVED = [
  {
    modules: /^(app\/access\/pipeline|db\/(tenant|migrate|embedded|backup)\b|pg$)/,
    onlyFor: /^(app\/(host|web|access)|db)\//,
    because: "A feature gets only the transaction that the pipeline hands it.",
  },
  {
    modules: /^(kysely$|db\/connection)/,
    onlyFor: /^(?!app\/routes\/)/,
    because: "A route calls an operation through page() or form(), and holds no SQL.",
  },
  {
    modules: /^@remix-run\//,
    onlyFor: /^app\/((host|routes|web|ui)\/|(?!access\/).*\.tsx$)/,
    because: "Only routes, components, the host and the web adapters know Remix.",
  },
];
