import { asciiDigits } from "~/values/digits";

const pairs = (list: string): [string, string][] =>
  list.split(" ").map((pair) => [pair.charAt(0), pair.slice(1)]);

// Letters are looked up in lower case and without their accents.
const LATIN = "ßss æae œoe øo đd ðd þth łl ħh ıi ŧt ŋng ĸk əa ǝe ɛe ɔo ɓb ɗd ƙk ƒf";
const GREEK = "αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo";
const CYRILLIC =
  "аa бb вv гg дd еe жzh зz иi кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ ыy ь эe юyu яya " +
  "єye іi ґg ђdj јj љlj њnj ћc џdz ѕdz әa ғg қq ңng өo ұu үu һh ҳh ҷj";
const SIGNS = `"' ‘' ’' ‚' “' ”' „' «' »' \`' ʻ' ʼ' ‐- –- —- −- _- [( ]) {( }) \\/ |/ ⁄/ ;, !. *. ·. @(at) #No. %pct €EUR £GBP`;

const WRITTEN_AS = new Map([LATIN, GREEK, CYRILLIC, SIGNS].flatMap(pairs));

// The set of the SEPA rulebooks, with `&`, `<`, `>` and `=`: a name without them is another name.
const OUTSIDE = /[^A-Za-z0-9/?:().,'+ &<>=-]/gu;
const CAPITAL = /\p{Lu}/u;

function inLatin(character: string, at: number, text: string): string {
  const small = character.toLowerCase();
  const latin = WRITTEN_AS.get(small) ?? " ";
  if (small === character) return latin;
  return CAPITAL.test(text.charAt(at - 1) + text.charAt(at + 1))
    ? latin.toUpperCase()
    : latin.charAt(0).toUpperCase() + latin.slice(1);
}

/** Text as a payment file can carry it. It is empty if all its letters are of a script that has no table here. */
export function sepaLatin(written: string, length: number): string {
  const latin = asciiDigits(written)
    .replaceAll("´", "'")
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/(?<=[αεο])υ/giu, (letter) => (letter === "υ" ? "u" : "U"))
    .replace(OUTSIDE, inLatin)
    .replace(/ +/g, " ")
    .trim()
    .slice(0, length)
    .trimEnd();
  return /[\p{L}\p{N}]/u.test(written) && !/[a-z0-9]/i.test(latin) ? "" : latin;
}
