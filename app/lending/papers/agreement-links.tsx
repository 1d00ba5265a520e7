import type { ReactElement } from "react";
import { Day } from "~/ui/values";

interface Props {
  account: { id: string };
  agreements: { id: string; title: string; madeOn: string }[];
  locale: string;
}

export function AgreementLinks({ account, agreements, locale }: Props): ReactElement | null {
  if (agreements.length === 0) return null;
  return (
    <ul className="grid gap-1.5">
      {agreements.map(({ id, title, madeOn }) => (
        <li key={id}>
          <a href={`/accounts/${account.id}/agreements/${id}`} className="link inline-block py-0.5">
            {title} of <Day date={madeOn} locale={locale} /> (PDF)
          </a>
        </li>
      ))}
    </ul>
  );
}
