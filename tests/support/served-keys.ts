/** Creates a key through the portal's form, and reads it from the page that shows it once. */
export async function issueKey(owner, kind, permissions) {
  const fields = [
    ["name", "Test key"],
    ["kind", kind],
    ...permissions.map((one) => ["permissions", one]),
  ];
  const { text } = await owner.request("/keys/new", {
    method: "POST",
    body: new URLSearchParams(fields),
  });
  return { keyId: /Key id: ([\w-]+)/.exec(text)[1], secret: /Secret: ([\w-]+)/.exec(text)[1] };
}
