import { payoffPdf, readPayoff } from "~/lending/papers/payoff-letter.server";
import { download } from "~/web/download.server";

export const loader = download(readPayoff, payoffPdf);
