/** The path in a `returnTo`, if it stays on this site. "//host" and "/\host" do not. */
export function safeReturnTo(returnTo: string | null, publicUrl: string): string | null {
  if (!returnTo || !URL.canParse(returnTo, publicUrl)) return null;
  const { origin, pathname, search } = new URL(returnTo, publicUrl);
  return origin === publicUrl && !pathname.startsWith("//") ? pathname + search : null;
}

export function withReturnTo(path: string, returnTo: string | null): string {
  return returnTo ? `${path}?${new URLSearchParams({ returnTo })}` : path;
}
