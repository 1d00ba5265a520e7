import { createContext } from "react";

/** The response's Content-Security-Policy nonce. Browsers hide it from scripts, so there it is empty. */
export const Nonce = createContext("");
