import type { ReactElement } from "react";
import type { Offer } from "~/access/model/context";
import type { ResultOf } from "~/access/model/operation";
import { customerFacts } from "~/customers/customer-fields";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { RowAction } from "~/ui/form-card";
import { Readable } from "~/ui/readable";
import { Day, Moment } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import { StatusBadge } from "./status-badge";
import type { viewAccount } from "./view-account.server";

type View = ResultOf<typeof viewAccount>;

export function DetailsCard({ account, bank, heldBy, offers }: View): ReactElement {
  return (
    <Card
      title="Details"
      action={
        offers.documents && (
          <ButtonLink look="quiet" to={`/accounts/${account.id}/documents`}>
            Documents
          </ButtonLink>
        )
      }
    >
      <Facts
        facts={[
          [
            "Number",
            <span key="number" className="select-all tabular-nums">
              {inGroupsOfFour(account.number)}
            </span>,
          ],
          ["Old number", account.oldNumber],
          ["Held by", heldBy],
          ["Type", account.typeName],
          ["Branch", account.branchName],
          ["Opened", <Day key="opened" date={account.openedOn} locale={bank.locale} />],
        ]}
      />
    </Card>
  );
}

export function HolderCard({ account, holder, offers }: View): ReactElement | null {
  if (!holder) return null;
  const { online, invitationId, email } = holder;
  const declined = email !== null && !online && !invitationId;
  const access = (
    <div className="flex flex-wrap items-center gap-x-3">
      {invitationId ? (
        <Badge tone="caution">Invited</Badge>
      ) : (
        <Badge tone={online ? "good" : "neutral"}>{online ? "Signed up" : "Counter only"}</Badge>
      )}
      {invitationId && <ResendButton invitationId={invitationId} offer={offers.invite} />}
      {declined && offers.invite?.barredBy === null && (
        <RowAction intent="invite" about={{}}>
          Invite
        </RowAction>
      )}
    </div>
  );
  return (
    <Card
      title="Holder"
      action={
        <ButtonLink look="quiet" to={`/customers/${account.customerId}`}>
          Customer page
        </ButtonLink>
      }
    >
      <Facts
        facts={[...customerFacts(holder, account.balance.locale), ["Online banking", access]]}
      />
    </Card>
  );
}

export function NomineesCard({ account, nominees, offers }: View): ReactElement | null {
  if (!nominees) return null;
  return (
    <Card
      title="Nominees"
      action={
        offers.changeNominees && (
          <ButtonLink look="quiet" to={`/accounts/${account.id}/nominees`}>
            Change nominees
          </ButtonLink>
        )
      }
    >
      {nominees.length === 0 ? (
        <p className="text-muted">None. A nominee may view this account, and nothing else.</p>
      ) : (
        <ul className="grid grid-cols-1 gap-2.5">
          {nominees.map(({ id, email, accepted }) => (
            <li key={id} className="flex flex-wrap items-center gap-x-3 gap-y-1">
              <span className="min-w-0 font-medium">
                <Readable>{email}</Readable>
              </span>
              <Badge tone={accepted ? "good" : "caution"}>
                {accepted ? "Accepted" : "Invited"}
              </Badge>
              {!accepted && <ResendButton invitationId={id} offer={offers.invite} />}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

function ResendButton({
  invitationId,
  offer,
}: {
  invitationId: string;
  offer: Offer;
}): ReactElement | null {
  if (!offer || offer.barredBy) return null;
  return (
    <RowAction intent="resend" about={{ invitationId }}>
      Send again
    </RowAction>
  );
}

export function StatusHistoryCard({ statusHistory, bank }: View): ReactElement | null {
  if (!statusHistory) return null;
  return (
    <Card title="Status history">
      {statusHistory.length === 0 ? (
        <p className="text-muted">The status has not changed since the account was opened.</p>
      ) : (
        <ol className="grid grid-cols-1 gap-4">
          {statusHistory.map(({ fromStatus, toStatus, reason, changedBy, changedAt }) => (
            <li key={`${changedAt} ${toStatus}`}>
              <p className="text-muted">
                <StatusBadge status={fromStatus} /> to <StatusBadge status={toStatus} />
              </p>
              <p className="mt-1 whitespace-pre-line">{reason}</p>
              <p className="text-[13px] text-muted">
                {changedBy && `${changedBy} · `}
                <Moment at={changedAt} {...bank} />
              </p>
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
