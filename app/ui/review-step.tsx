import { Form } from "@remix-run/react";
import type { ReactElement } from "react";
import type { Review } from "~/access/model/review";
import { Banner } from "./banner";
import { Submit } from "./button";
import { Card, Facts, Figure } from "./card";
import { CheckboxGroup } from "./checkboxes";
import { FormActions, HiddenValues } from "./form";
import { LongTable } from "./long-table";
import { CONTROLS, type FormReply } from "./replies";
import { Table } from "./table";

/** Names exactly what will happen, and sends the same form again once that is confirmed. */
export function ReviewStep({
  review,
  values,
}: Required<Pick<FormReply, "review" | "values">>): ReactElement {
  const resent = {
    ...values,
    [CONTROLS.confirm]: undefined,
    [CONTROLS.revise]: undefined,
    [CONTROLS.digest]: review.digest,
    ...(review.signers && { signedBy: undefined }),
  };
  return (
    <Card>
      <Form method="post" className="grid grid-cols-1 gap-5">
        <HiddenValues values={resent} />
        {review.outdated && (
          <Banner tone="bad">
            Something changed while you were reading, so nothing was done. Check these details
            again.
          </Banner>
        )}
        {review.figure && (
          <div className="border-b pb-5">
            <Figure label={review.figure[0]}>{review.figure[1]}</Figure>
          </div>
        )}
        <Facts facts={review.facts} />
        {review.preview && <Preview {...review.preview} />}
        {review.warnings?.map((warning) => (
          <Banner key={warning} tone="caution">
            {warning}
          </Banner>
        ))}
        {review.signers && (
          <CheckboxGroup
            name="signedBy"
            label="Tick the two who have signed"
            choices={review.signers}
            ticked={[]}
          />
        )}
        <FormActions>
          <Submit
            name={CONTROLS.confirm}
            value="yes"
            look={review.destructive ? "danger" : "primary"}
          >
            {review.confirmLabel}
          </Submit>
          <Submit name={CONTROLS.revise} value="yes" look="secondary">
            Go back
          </Submit>
        </FormActions>
      </Form>
    </Card>
  );
}

function Preview({ title, headings, rows }: NonNullable<Review["preview"]>): ReactElement {
  return (
    <div className="panel">
      <h2 className="border-b px-4 py-2.5 font-medium sm:px-5">{title}</h2>
      <LongTable count={rows.length} label={title}>
        <Table<{ id: string; cells: string[] }>
          caption={title}
          rows={rows.map((cells) => ({ id: cells.join(), cells }))}
          columns={headings.map((heading, index) => ({
            heading,
            right: index > 0,
            cell: ({ cells }) => (
              <span className="whitespace-nowrap tabular-nums">{cells[index]}</span>
            ),
          }))}
        />
      </LongTable>
    </div>
  );
}
