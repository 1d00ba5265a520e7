import { join } from "node:path";
import { secretIn } from "../secret-file";
import { Cluster } from "./cluster";
import { Session } from "./session";

export interface EmbeddedServer {
  /** It changes when the server is started anew. */
  readonly url: string;
  /** False if another process already serves from this data folder. */
  claimServing(): Promise<boolean>;
  /** Joins again after a lost connection, starting the server if it died. True if it had to. */
  rejoinIfLost(): Promise<boolean>;
  /** Lets go of the server, and stops it unless another process is still using it. */
  release(): Promise<void>;
}

/** Joins the data folder's server: one that runs or was left running, else a newly started one. */
export async function joinEmbeddedServer(dataFolder: string): Promise<EmbeddedServer> {
  const password = secretIn(join(dataFolder, "postgres.password"));
  const cluster = new Cluster(dataFolder);
  cluster.createIfMissing(password);

  let session = await Session.joinOrLaunch(cluster, password);
  let serves = false;
  return {
    get url() {
      return session.url;
    },
    async claimServing() {
      serves = await session.claimServing();
      return serves;
    },
    async rejoinIfLost() {
      const { lost } = session;
      if (lost) session = await Session.joinOrLaunch(cluster, password);
      // The claim died with the connection. If another process has slipped in meanwhile, two nodes
      // on one database do no harm, so this one carries on and asks again the next time.
      if (serves) await session.claimServing();
      return lost;
    },
    async release() {
      if (await session.leave(cluster)) return;
      // The server drops every connection when one of its processes crashes, and then carries on.
      await (await Session.join(cluster, password))?.leave(cluster);
    },
  };
}
