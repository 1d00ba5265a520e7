import { posix } from "node:path";
import ts from "typescript";
import { FLOORS, RESERVED } from "../floors.js";

const ROOMS = Object.values(FLOORS).flat();
const ALIASES = { "~": "app", "~db": "db", "~emails": "emails" };

/** The innermost room that a path lies in. Remix's own files, at the top of `app`, are routes. */
function roomOf(path) {
  if (/^app\/[^/]+$/.test(path)) return "routes";
  const within = path.replace(/^app\//, "");
  return ROOMS.findLast((room) => within.startsWith(`${room}/`));
}

/** A path from the project's root, or a package's name. */
function targetOf(file, specifier) {
  if (specifier.startsWith(".")) return posix.join(posix.dirname(file), specifier);
  const [first, ...rest] = specifier.split("/");
  return Object.hasOwn(ALIASES, first) ? posix.join(ALIASES[first], ...rest) : specifier;
}

/** Says, for one source file, each way in which it goes against `floors.js`. */
export function floorFaults(file, source) {
  const room = roomOf(file);
  if (!room) return [`${file}: its folder is not among the rooms in floors.js.`];

  return ts.preProcessFile(source).importedFiles.flatMap(({ fileName: specifier }) => {
    const target = targetOf(file, specifier);
    const other = /^[.~]/.test(specifier) ? roomOf(target) : undefined;
    const reason =
      other && ROOMS.indexOf(other) < ROOMS.indexOf(room)
        ? `${other} lies above ${room}. Move what is needed down, or what needs it up.`
        : RESERVED.find(({ modules, onlyFor }) => modules.test(target) && !onlyFor.test(file))
            ?.because;
    return reason ? [`${file} imports ${specifier}: ${reason}`] : [];
  });
}
