export const numberOf = (id: string): string => `(select number from accounts where id = ${id})`;
export const branchOf = (id: string): string => `(select code from branches where id = ${id})`;
export const staffNamed = (id: string): string => `(select name from logins where id = ${id})`;
export const customerWith = (login: string): string =>
  `(select id from customers c where c.login_id = ${login} limit 1)`;

export const ACCOUNT = { "Account number": numberOf("t.account_id") };
export const OF_ACCOUNT = { account: "t.account_id" };
export const OF_CUSTOMER = { customer: "t.customer_id" };
