export const TIER_NUMBERS = [1, 2, 3, 4] as const;
