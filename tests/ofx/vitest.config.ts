import usual from "../vitest.config";

// Apart from `npm test`, which must pass where nothing but Node is installed.
export default { ...usual, test: { ...usual.test, include: ["tests/ofx/*.test.ts"], exclude: [] } };
