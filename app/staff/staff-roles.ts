import { labelOf } from "~/access/model/roles";

export const STAFF_ROLES = ["staff", "manager"] as const;
export type StaffRole = (typeof STAFF_ROLES)[number];

export const ROLE_CHOICES = [
  { value: "staff", label: labelOf("staff"), hint: "Opens and serves the branch's accounts." },
  {
    value: "manager",
    label: labelOf("manager"),
    hint: "Also decides applications, reverses mistakes and sees the branch's reports.",
  },
];

/** An accountant is invited at a branch, and keeps the books of them all. */
export const INVITED_ROLE_CHOICES = [
  ...ROLE_CHOICES,
  {
    value: "accountant",
    label: labelOf("accountant"),
    hint: "Posts journals and sees the reports of the whole bank. Serves no customer.",
  },
];
