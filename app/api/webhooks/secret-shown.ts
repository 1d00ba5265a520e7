import type { ShownOnce } from "~/ui/replies";

export function secretShown({
  webhookId,
  secret,
}: {
  webhookId: string;
  secret: string;
}): ShownOnce {
  return {
    title: "The signing secret",
    note: "It is shown only now. Your receiver checks each delivery with it.",
    secrets: [secret],
    next: `/webhooks/${webhookId}`,
  };
}
