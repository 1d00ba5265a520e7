/**
 * Published APRs. Appendix J's are as transcribed in github.com/simontreanor/FSharp.Finance.Personal,
 * and "EC" is the European Commission's Examples for the calculation of the APRC (January 2015).
 * Where a source gives no calendar dates, they are ours.
 *
 * A loan is convention, frequency, start, first due date, amount and fee. Payments are counts and amounts.
 */
export const PUBLISHED_APRS = [
  [
    "12 CFR 1026 Appendix J (c)(1)(i)",
    "us monthly 1978-01-10 1978-02-10 5000.00 0.00",
    "24x230.00",
    "9.69",
  ],
  [
    "12 CFR 1026 Appendix J (c)(1)(ii)",
    "us monthly 1978-02-10 1978-04-01 6000.00 0.00",
    "36x200.00",
    "11.82",
  ],
  [
    "12 CFR 1026 Appendix J (c)(1)(iv)",
    "us quarterly 1978-05-23 1978-10-01 10000.00 0.00",
    "40x385.00",
    "8.97",
  ],
  [
    "12 CFR 1026 Appendix J (c)(1)(v)",
    "us weekly 1978-03-20 1978-04-21 500.00 0.00",
    "30x17.60",
    "14.96",
  ],
  [
    "12 CFR 1026 Appendix J (c)(2)(i)",
    "us monthly 1978-01-10 1978-02-10 5000.00 0.00",
    "1x250.00 23x230.00",
    "10.08",
  ],
  [
    "12 CFR 1026 Appendix J (c)(3)(i)",
    "us monthly 1978-01-10 1978-02-10 5000.00 0.00",
    "23x230.00 1x280.00",
    "10.50",
  ],
  [
    "12 CFR 1026 Appendix J (c)(3)(ii)",
    "us fortnightly 1978-04-03 1978-04-11 200.00 0.00",
    "19x9.50 1x30.00",
    "12.22",
  ],
  [
    "12 CFR 1026 Appendix J (c)(4)(i)",
    "us monthly 1978-01-10 1978-02-10 5000.00 0.00",
    "1x250.00 22x230.00 1x280.00",
    "10.90",
  ],
  [
    "12 CFR 1026, Appendix J (b)(9)",
    "us monthly 2025-01-15 2025-02-15 1000.00 0.00",
    "36x33.61",
    "12.83",
  ],
  [
    "12 CFR 1026, comment 17(c)(1)-10.v.A",
    "us monthly 2025-01-15 2025-02-15 100000.00 0.00",
    "12x804.62 348x1025.31",
    "11.63",
  ],
  [
    "12 CFR 1026, comment 17(c)(1)-10.v.B",
    "us monthly 2025-01-15 2025-02-15 100000.00 0.00",
    "12x804.62 12x950.09 336x1024.34",
    "11.53",
  ],
  [
    "12 CFR 1026, comment 17(c)(1)-10.v.C",
    "us monthly 2025-01-15 2025-02-15 100000.00 0.00",
    "12x804.62 12x864.97 12x929.84 12x999.58 312x1070.04",
    "11.64",
  ],
  ["EC example 1", "eu monthly 2025-01-15 2025-02-15 200000.00 4000.00", "240x1432.86", "6.4"],
  [
    "EC example 2, case 1",
    "eu monthly 2012-01-12 2012-02-15 200000.00 4000.00",
    "240x1433.57",
    "6.4",
  ],
  ["EC example 3", "eu monthly 2025-01-15 2025-02-15 200000.00 4000.00", "240x1449.53", "6.6"],
  ["EC example 4", "eu monthly 2025-01-15 2025-02-15 200000.00 4000.00", "240x1599.53", "7.9"],
  ["EC example 5", "eu monthly 2025-01-15 2025-02-15 200000.00 4000.00", "240x1490.18", "7.0"],
  [
    "EC example 6",
    "eu monthly 2025-01-15 2025-02-15 200000.00 4000.00",
    "239x1432.86 1x1532.86",
    "6.4",
  ],
  [
    "EC example 7",
    "eu monthly 2025-01-15 2025-02-15 200000.00 4000.00",
    "179x1199.10 1x143296.79",
    "6.4",
  ],
  ["EC example 38", "eu monthly 2025-01-15 2025-02-15 3000.00 60.00", "2x24.12 1x3024.12", "19.4"],
  ["EC example 39", "eu monthly 2025-01-15 2025-07-15 3000.00 60.00", "1x3132.09", "13.5"],
  ["EC example 40", "eu monthly 2025-01-15 2025-07-15 200000.00 4000.00", "1x207618.17", "12.2"],
  ["EC example 41", "eu monthly 2025-01-15 2025-07-15 200000.00 11500.00", "1x200000.00", "12.6"],
];
