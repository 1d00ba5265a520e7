import type { Limit } from "~/access/caller/rate-limit.server";

const PAUSED = "There have been too many wrong passwords for this login, so it is paused.";

export const LIMITS = {
  guessesFromNetwork: {
    name: "guesses-from-network",
    allowed: 10,
    windowMinutes: 15,
    message: PAUSED,
  },
  guessesFromAnywhere: { name: "guesses", allowed: 100, windowMinutes: 60, message: PAUSED },
  failuresFromNetwork: {
    name: "failures-from-network",
    allowed: 100,
    windowMinutes: 15,
    message: "Too many sign-ins from your network have failed.",
  },
  linksToMailbox: {
    name: "links-to-mailbox",
    allowed: 5,
    windowMinutes: 60,
    message: "Too many messages have been asked for to this address.",
  },
  linksFromNetwork: {
    name: "links-from-network",
    allowed: 60,
    windowMinutes: 60,
    message: "Too many messages have been asked for from your network.",
  },
  resetsFromBank: {
    name: "resets-from-bank",
    allowed: 5,
    windowMinutes: 60,
    message: "This person has been sent five reset links within the hour.",
  },
  codeResends: {
    name: "code-resends",
    allowed: 5,
    windowMinutes: 10,
    message: "The code has already been sent several times.",
  },
  invitationsToMailbox: {
    name: "invitations-to-mailbox",
    allowed: 10,
    windowMinutes: 60,
    message: "This bank has sent that address ten invitations within the hour.",
  },
  invitationsFromBank: {
    name: "invitations-from-bank",
    allowed: 500,
    windowMinutes: 60,
    message: "This bank has sent 500 invitations within the hour.",
  },
} satisfies Record<string, Limit>;
