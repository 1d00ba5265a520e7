export const STAFF_ROLES = ["staff", "manager"] as const;
export type StaffRole = (typeof STAFF_ROLES)[number];

export const ROLE_LABELS = { owner: "Owner", manager: "Manager", staff: "Staff" } as const;

export const ROLE_CHOICES = [
  { value: "staff", label: ROLE_LABELS.staff, hint: "Opens and serves the branch's accounts." },
  {
    value: "manager",
    label: ROLE_LABELS.manager,
    hint: "Also decides applications, reverses mistakes and sees the branch's reports.",
  },
];
