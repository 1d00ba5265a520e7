declare module "pg/lib/utils" {
  const utils: { prepareValue(value: unknown): Buffer | string | null };
  export default utils;
}
