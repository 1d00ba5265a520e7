import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { CustomerFields } from "~/customers/customer-fields";
import { HOLDER_ROLES } from "~/customers/holder-roles";
import { Badge } from "~/ui/badge";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { AmountField, RadioGroup } from "~/ui/fields";
import { Form, FormActions, HiddenValues, useFormReply } from "~/ui/form";
import { RowAction } from "~/ui/form-card";
import { useIsStaff, useMay } from "~/ui/frame-data";
import { Named } from "~/ui/table";
import { Amount } from "~/ui/values";
import { forEditing } from "~/values/money";
import type { viewHolders } from "./holders.server";

type View = ResultOf<typeof viewHolders>;

const ROLE_CHOICES = (
  [
    ["joint", "Owns the account with its other holders."],
    ["signatory", "Signs for an organisation or another person, and owns none of it."],
    ["guardian", "Acts for a child, who can then only view it."],
  ] as const
).map(([value, hint]) => ({ value, label: HOLDER_ROLES[value], hint }));

export function PeopleCard({ people, offers: { remove, resend } }: View): ReactElement {
  const mayView = useMay("customer.view");
  const mayInvite = useMay("account.invite-holder");
  const isStaff = useIsStaff();
  const hasHeir = people.some(({ role }) => role === "joint");
  return (
    <Card flush title="Who stands behind it">
      <ul className="divide-y">
        {people.map(({ id, name, role, signs, online, invitationId, mayBeInvited }) => (
          <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-3 sm:px-5">
            <div className="wrap-anywhere min-w-24 flex-1">
              <Named to={mayView ? `/customers/${id}` : undefined} name={name}>
                {HOLDER_ROLES[role]} · {signs ? "signs" : "only views"}
              </Named>
            </div>
            {online && <Badge tone="good">Online</Badge>}
            {invitationId && <Badge tone="caution">Invited</Badge>}
            {invitationId && resend && (
              <RowAction
                intent="resend"
                about={{ invitationId }}
                whose={name}
                disabled={resend.barredBy !== null}
              >
                Send again
              </RowAction>
            )}
            {mayBeInvited && mayInvite && (
              <RowAction intent="invite" about={{ customerId: id }} whose={name}>
                Invite
              </RowAction>
            )}
            {remove && (role !== "first" || hasHeir) && (
              <RowAction
                intent="remove"
                about={{ customerId: id }}
                whose={name}
                disabled={remove.barredBy !== null}
              >
                Remove
              </RowAction>
            )}
          </li>
        ))}
      </ul>
      <p className="border-t px-4 py-3 text-[13px] text-muted sm:px-5">
        A nominee is not among them: a nominee only views, and can neither sign nor move money.
        {!isStaff && " To add or remove somebody, or to change the mandate, ask your branch."}
      </p>
    </Card>
  );
}

export function MandateCard({ people, twoSignAbove, currency, offers }: View): ReactElement {
  const wasSent = useFormReply()?.values.intent === "mandate";
  const signers = people.filter(({ signs }) => signs);
  return (
    <Card flush title="Mandate">
      <p className="p-4 sm:px-5">
        {twoSignAbove ? (
          <>
            Two signatures are needed above <Amount money={twoSignAbove} className="font-medium" />.
            All that leaves on one signature in a day counts together.
          </>
        ) : signers.length > 1 ? (
          "Any one of them signs alone, for any amount."
        ) : (
          "One person signs, for any amount. With a second signer, it can ask for two signatures."
        )}
      </p>
      {offers.setMandate && (
        <details open={wasSent} className="border-t px-4 py-3 sm:px-5">
          <summary className="link cursor-pointer py-1">Change the mandate</summary>
          <Form intent="mandate" className="grid grid-cols-1 gap-4 py-2">
            <AmountField
              name="amount"
              label={`Two sign above (${currency})`}
              optional
              defaultValue={twoSignAbove && forEditing(twoSignAbove)}
              hint="With 0, two sign for everything. Leave it empty to let any one sign alone."
            />
            <FormActions>
              <Submit look="secondary" disabled={offers.setMandate.barredBy !== null}>
                Review mandate
              </Submit>
            </FormActions>
          </Form>
        </details>
      )}
    </Card>
  );
}

export function AddHolderCard({ account, picked, offers: { add } }: View): ReactElement | null {
  const mayPick = useMay("account.open");
  if (!add) return null;
  const here = `/accounts/${account.id}/holders`;
  return (
    <Card
      title="Add somebody"
      action={
        mayPick && (
          <ButtonLink look="quiet" to={`${here}/customer`}>
            {picked ? "Pick another" : "Pick a known customer"}
          </ButtonLink>
        )
      }
    >
      <Form>
        {picked ? (
          <>
            <HiddenValues values={{ customerId: picked.id }} />
            <Facts
              facts={[
                ["Name", picked.name],
                ["Identity number", picked.identityNumber],
                ["Email", picked.email],
              ]}
            />
          </>
        ) : (
          <CustomerFields
            personOnly
            emailHint="Their own, for a login of their own. Without one, they are served at the counter only."
          />
        )}
        <RadioGroup name="role" label="Add them as" choices={ROLE_CHOICES} defaultValue="joint" />
        <FormActions>
          <Submit disabled={add.barredBy !== null}>Review</Submit>
          {picked && <ButtonLink to={here}>Cancel</ButtonLink>}
        </FormActions>
      </Form>
    </Card>
  );
}
