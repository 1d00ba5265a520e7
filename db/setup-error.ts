/** Something that whoever runs the host can mend. It is printed as it stands, without a stack. */
export class SetupError extends Error {}
