import type { ReactElement, ReactNode } from "react";
import type { Offer } from "~/access/model/context";
import { OfferLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { Form } from "~/ui/form";

interface Props {
  customer: { id: string };
  offers: { merge: Offer; export: Offer; erase: Offer };
}

/** What a manager can do with the record as a whole. */
export function RecordCard({ customer: { id }, offers }: Props): ReactElement | null {
  if (!offers.merge && !offers.export && !offers.erase) return null;
  return (
    <Card flush title="This record">
      <ul className="divide-y">
        <Deed offer={offers.merge} note="If they are on file twice.">
          <OfferLink offer={offers.merge} to={`/customers/${id}/merge`}>
            Merge with another
          </OfferLink>
        </Deed>
        <Deed offer={offers.export} note="What the bank holds on them, as a ZIP file.">
          <OfferLink reloadDocument offer={offers.export} to={`/customers/${id}/data.zip`}>
            Download their data
          </OfferLink>
        </Deed>
        <Deed offer={offers.erase} note="Their details need no longer be kept.">
          <Form intent="erase" className="flex">
            <Submit look="secondary" disabled={Boolean(offers.erase?.barredBy)}>
              Erase their details
            </Submit>
          </Form>
        </Deed>
      </ul>
    </Card>
  );
}

function Deed({
  offer,
  note,
  children,
}: {
  offer: Offer;
  note: string;
  children: ReactNode;
}): ReactElement | null {
  if (!offer) return null;
  return (
    <li className="grid justify-items-start gap-1.5 px-4 py-3 sm:px-5">
      {children}
      <p className="text-[13px] text-muted">{offer.barredBy ?? note}</p>
    </li>
  );
}
