import type { Pool } from "pg";
import { Gauge, type Registry } from "prom-client";

export function watchPool(registry: Registry, pool: Pool): void {
  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name: `counterfoil_pool_${name}`,
      help,
      registers: [registry],
      collect() {
        this.set(read());
      },
    });

  gauge("limit", "The most connections that this node opens.", () => pool.options.max);
  gauge("busy", "Connections in use.", () => pool.totalCount - pool.idleCount);
  gauge("idle", "Connections that are open and free.", () => pool.idleCount);
  gauge("waiting", "Requests and jobs that wait for a connection.", () => pool.waitingCount);
}
