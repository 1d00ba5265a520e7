import type { ReactElement } from "react";
import type { Offer } from "~/access/model/context";
import type { ResultOf } from "~/access/model/operation";
import { FACTOR_LABELS } from "~/identity/factor-labels";
import { Badge } from "~/ui/badge";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { Select, TextArea, TextField } from "~/ui/fields";
import { Form, FormActions, useFormReply } from "~/ui/form";
import { RowAction } from "~/ui/form-card";
import { Named } from "~/ui/table";
import { byWork } from "./permits/permission-groups";
import type { viewMember } from "./view-member.server";

type View = ResultOf<typeof viewMember>;

export function PermitsCard({
  permits,
  grantable,
  branches,
  grantsOnBank,
  offers,
}: View): ReactElement {
  return (
    <Card flush title="Permits">
      {permits.length === 0 && (
        <p className="px-5 py-6 text-muted">None. They can sign in, and do nothing.</p>
      )}
      <ul className="divide-y">
        {permits.map(({ id, label, place, delegator, revocable, changeable }) => (
          <li key={id} className="flex flex-wrap items-center gap-x-4 px-4 py-3 sm:px-5">
            <div className="min-w-40 flex-1">
              <Named name={label}>
                On {place}
                {delegator && `, delegated by ${delegator}`}
              </Named>
            </div>
            {changeable && (
              <ButtonLink look="quiet" to={`/staff/${id}`}>
                Change
                <span className="sr-only">
                  {" "}
                  {label} on {place}
                </span>
              </ButtonLink>
            )}
            {revocable && (
              <RowAction intent="revoke" about={{ permitId: id }} whose={`${label} on ${place}`}>
                Revoke
              </RowAction>
            )}
          </li>
        ))}
      </ul>
      {offers.grant && (
        <Form
          barred={offers.grant.barredBy}
          intent="grant"
          className="grid gap-4 border-t p-4 sm:p-5"
        >
          <Select
            name="permission"
            label="Role or permission"
            choices={byWork(grantable)}
            prompt="Choose what to grant"
          />
          <div className="grid gap-4 sm:grid-cols-2">
            <Select
              name="branchId"
              label="On"
              choices={
                grantsOnBank ? [...branches, { value: "", label: "The whole bank" }] : branches
              }
              defaultValue={branches[0]?.value}
            />
            <TextField
              name="accountNumber"
              label="Or on one account"
              optional
              inputMode="numeric"
              hint="Its number."
            />
          </div>
          <FormActions>
            <Submit>Grant</Submit>
          </FormActions>
        </Form>
      )}
    </Card>
  );
}

export function StandingCard({
  member,
  isOwner,
  managerName,
  managers,
  offers,
}: View): ReactElement {
  const suspension = member.operatorSuspendedAt
    ? "Suspended by the operator"
    : member.suspendedAt && "Suspended";
  const password = member.passwordBlockedAt ? "Blocked" : member.passwordExpiredAt && "Expired";
  return (
    <Card title="Standing">
      <Facts
        facts={[
          [
            "Login",
            <Badge key="login" tone={suspension ? "bad" : "good"}>
              {suspension ?? "Active"}
            </Badge>,
          ],
          [
            "Password",
            password ? [password, member.passwordReason].filter(Boolean).join(": ") : "In use",
          ],
          ["Second factor", FACTOR_LABELS[member.secondFactor]],
          ["Passkeys", member.hasPasskeys ? "Yes" : "None"],
          ["Reports to", isOwner ? null : (managerName ?? "The owners")],
        ]}
      />
      {offers.move && managers.length + Number(managerName !== null) > 0 && (
        <Form barred={offers.move.barredBy} intent="move" className="mt-4 grid gap-3 border-t pt-4">
          <Select
            name="managerId"
            label="Move under"
            choices={[{ value: "", label: "The owners" }, ...managers]}
            defaultValue={member.reportsTo}
          />
          <FormActions>
            <Submit look="secondary">Move</Submit>
          </FormActions>
        </Form>
      )}
    </Card>
  );
}

export function AdministerCard({ offers }: View): ReactElement | null {
  const withReason: [
    Offer,
    intent: string,
    about: Record<string, string>,
    label: string,
    meaning: string,
  ][] = [
    [
      offers.suspend,
      "suspend",
      {},
      "Suspend",
      "Their sessions end at once, and they cannot sign in.",
    ],
    [
      offers.restrictPassword,
      "password",
      { how: "block" },
      "Block password",
      "Their sessions end, and they must reset it by mail.",
    ],
    [
      offers.restrictPassword,
      "password",
      { how: "expire" },
      "Expire password",
      "They must choose a new one before doing anything else.",
    ],
    [
      offers.resetFactor,
      "reset-factor",
      {},
      "Reset second factor",
      "For a lost authenticator. They go back to emailed codes.",
    ],
  ];
  const direct: [Offer, intent: string, label: string][] = [
    [offers.reactivate, "reactivate", "Reactivate"],
    [offers.sendReset, "send-reset", "Send a reset link"],
    [offers.addOwner, "add-owner", "Make an owner"],
    [offers.remove, "remove", "Remove from the bank"],
  ];
  const reply = useFormReply();
  if (![...withReason, ...direct].some(([offer]) => offer)) return null;

  return (
    <Card flush title="Administer">
      {withReason.map(
        ([offer, intent, about, label, meaning]) =>
          offer && (
            <details
              key={label}
              open={reply?.values.intent === intent && reply.values.how === about.how}
              className="border-b"
            >
              <summary className="cursor-pointer px-4 py-3 font-medium -outline-offset-2 sm:px-5">
                {label}
              </summary>
              <Form intent={intent} about={about} className="grid gap-3 px-4 pb-4 sm:px-5">
                <TextArea
                  name="reason"
                  label="Reason"
                  hint={offer.barredBy ?? `${meaning} They are told the reason.`}
                />
                <FormActions>
                  <Submit look="secondary" disabled={offer.barredBy !== null}>
                    {label}
                  </Submit>
                </FormActions>
              </Form>
            </details>
          ),
      )}
      <div className="flex flex-wrap gap-2 p-4 sm:px-5">
        {direct.map(
          ([offer, intent, label]) =>
            offer && (
              <Form key={intent} intent={intent} className="flex">
                <Submit
                  look="secondary"
                  disabled={offer.barredBy !== null}
                  title={offer.barredBy ?? undefined}
                >
                  {label}
                </Submit>
              </Form>
            ),
        )}
      </div>
    </Card>
  );
}
