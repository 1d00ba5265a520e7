import { randomUUID } from "node:crypto";
import type { ServerResponse } from "node:http";
import helmet from "helmet";
import type { Middleware } from "./middleware";

const nonces = new WeakMap<ServerResponse, string>();

export function nonceOf(response: ServerResponse): string {
  const nonce = nonces.get(response) ?? randomUUID();
  nonces.set(response, nonce);
  return nonce;
}

/** Nothing loads from anywhere else, and no inline script runs without this response's nonce. */
export function securityHeaders({
  https,
  development,
}: {
  https: boolean;
  development: boolean;
}): Middleware {
  const self = ["'self'"];
  const none = ["'none'"];
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: none,
        scriptSrc: [...self, (_request, response) => `'nonce-${nonceOf(response)}'`],
        // Vite injects styles and reloads over a socket.
        styleSrc: development ? [...self, "'unsafe-inline'"] : self,
        connectSrc: development ? [...self, "ws://127.0.0.1:*", "ws://localhost:*"] : self,
        imgSrc: self,
        fontSrc: self,
        formAction: self,
        baseUri: none,
        frameAncestors: none,
      },
    },
    // With `no-referrer`, forms would post `Origin: null`.
    referrerPolicy: { policy: "same-origin" },
    strictTransportSecurity: https && { includeSubDomains: false },
    xFrameOptions: { action: "deny" },
  });
}
