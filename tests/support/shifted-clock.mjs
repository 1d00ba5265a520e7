// Loaded into a portal's process before its own code, which has no setting for the time.
const shift = Date.parse(process.env.CLOCK_STARTS_AT) - Date.now();
const now = Date.now.bind(Date);

Date.now = () => now() + shift;
globalThis.Date = new Proxy(Date, {
  construct: (Real, given, target) =>
    Reflect.construct(Real, given.length > 0 ? given : [Real.now()], target),
});
