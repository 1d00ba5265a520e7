import { CORRESPONDENT_IBAN } from "../../support/bank-statements";

export const PAYEE = { name: "Sample Lettings", iban: "GB29NWBK60161331926819" };

export const addCorrespondent = (bank) =>
  bank.owner.submit("/correspondents/new", {
    name: "Example Clearing Bank",
    iban: CORRESPONDENT_IBAN,
    bic: "COBADEFFXXX",
    town: "Sampleton",
    country: "DE",
  });

export async function uploadStatement(person, name, text) {
  await person.visit("/bank-statements");
  const buffer = Buffer.from(text);
  await person.field("File").setInputFiles({ name, mimeType: "text/plain", buffer });
  await person.press("Upload and check");
  await person.sees(name);
}
