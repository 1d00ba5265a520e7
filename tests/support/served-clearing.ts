import { CORRESPONDENT_IBAN, camtFile } from "./bank-statements";

/** Records a correspondent, uploads its first statement, and returns the path of the preview. */
export async function uploadFirstStatement({ owner }, entries) {
  const correspondent = {
    name: "Example Central",
    iban: CORRESPONDENT_IBAN,
    town: "Berlin",
    country: "DE",
  };
  await owner.submit("/correspondents/new", correspondent);
  const { headers } = await owner.upload(
    "/bank-statements",
    camtFile({ currency: "USD", entries }),
  );
  return headers.get("Location");
}
