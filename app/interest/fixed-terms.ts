import { FOREVER, type Step, valueOn } from "~/values/calendar";
import { type FurtherTerms, PLAIN_TERMS } from "./terms";

/** One term of a fixed deposit. */
export interface PastTerm {
  openingRate: string;
  termFrom: string;
  maturesOn: string;
}

interface Offered {
  rates: Step<string>[];
  terms: Step<FurtherTerms>[];
}

/** A fixed deposit keeps each term's opening rate and tiers until maturity, and then follows its type. */
export function fixedTerms(
  deposit: PastTerm & { pastTerms: PastTerm[] | null },
  offered: Offered,
): Offered & { renewedOn: string[] } {
  const { maturesOn, openingRate } = deposit;
  const all = [...(deposit.pastTerms ?? []), deposit];
  const rates = [
    ...all.map((term, index) => ({
      from: index ? term.termFrom : FOREVER,
      value: term.openingRate,
    })),
    { from: maturesOn, value: valueOn(offered.rates, maturesOn, openingRate) },
    ...offered.rates.filter(({ from }) => from > maturesOn),
  ];

  // Tax is the law's and not the deposit's, so it follows the type throughout.
  const changes = [...offered.terms.map(({ from }) => from), ...all.map((term) => term.maturesOn)];
  const terms = (offered.terms.length > 0 ? [FOREVER, ...changes.sort()] : []).map((from) => {
    const agreedOn = all.find((term) => from < term.maturesOn)?.termFrom ?? from;
    const { tiering, tiers } = valueOn(offered.terms, agreedOn, PLAIN_TERMS);
    return { from, value: { ...valueOn(offered.terms, from, PLAIN_TERMS), tiering, tiers } };
  });
  return { rates, terms, renewedOn: all.slice(0, -1).map((term) => term.maturesOn) };
}
