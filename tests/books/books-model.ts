/** The rules of the books, with no database. Amounts are in cents, and days count from 1 March 2026. */
export const MINIMUM = 500;
export const FEES = { withdrawal: 50, "month-end": 100, "returned-cheque": 700 };

export const dateOf = (day) => new Date(Date.UTC(2026, 2, day));
const isMonthEnd = (day) => dateOf(day + 1).getUTCDate() === 1;
const sum = (rows) => rows.reduce((total, { cents }) => total + cents, 0);

function thousandths(value) {
  const whole = Math.floor(value / 1000);
  return whole + Number(value % 1000 > 500 || (value % 1000 === 500 && whole % 2 === 1));
}

/** It earns 0.1% a day, and costs 0.2% while it is overdrawn. */
class Account {
  /** What has been reversed is simply taken out, since it must be as if it had never been made. */
  moves = [];
  holds = [];
  owed = [];
  overdraft = 0;

  balanceOn(today) {
    let [interest, above, below] = [0, 0, 0];
    for (let day = 1; day < today; day++) {
      const closing = interest + sum(this.moves.filter(({ from }) => from <= day));
      if (closing > 0) above += closing;
      else below -= closing;
      if (!isMonthEnd(day)) continue;
      interest += thousandths(above) - thousandths(2 * below);
      [above, below] = [0, 0];
    }
    return interest + sum(this.moves);
  }

  availableOn(today, holdsOn = today) {
    const held = sum(this.holds.filter(({ until = Infinity }) => until >= holdsOn));
    return this.balanceOn(today) + this.overdraft - held - MINIMUM;
  }

  move(cents, from, more) {
    this.moves.push({ cents, from, ...more });
    return this.moves.at(-1);
  }
}

export class BooksModel {
  today = 10;
  accounts = [new Account(), new Account()];
  /** The bank's own accounts by code, with a debit positive. */
  own = { 1000: 0, 1010: 0, 1100: 0, 1150: 0, 5200: 0, 6900: 0 };
  tillNumber = 1;

  /** Cash through the till, or with a `code` a journal or a cheque. Returns what was posted, if it may be. */
  post(account, cents, code = 1010, fee = 0) {
    if (cents < 0 && account.availableOn(this.today) < fee - cents) return null;
    if (code === 1010 && this.own[1010] + cents < 0) return null;
    this.own[code] += cents;
    const move = account.move(cents, this.today, { account, code, till: this.tillNumber });
    if (fee) account.move(-fee, this.today, { fee, cause: move });
    return move;
  }

  payIn(account, cents, code) {
    const move = this.post(account, cents, code);
    if (code === 1150) {
      let day = this.today;
      for (let left = 3; left > 0; ) if (dateOf(++day).getUTCDay() % 6 !== 0) left--;
      account.holds.push({ cents, until: day - 1, cheque: move });
    }
    this.collect(account, move);
    return move;
  }

  collect(account, cause) {
    account.owed = account.owed.filter((owed) => {
      if (owed.fee > account.availableOn(this.today)) return true;
      account.move(-owed.fee, this.today, { fee: owed.fee, cause, owed });
      return false;
    });
  }

  #serial = 0;
  charge(account, fee, holdsOn) {
    if (fee <= account.availableOn(this.today, holdsOn)) account.move(-fee, this.today, { fee });
    else account.owed.push({ fee, serial: this.#serial++ });
  }

  reverse(move, { returned = false } = {}) {
    const { account, cents } = move;
    if (!account.moves.includes(move) || (move.cleared && !returned)) return false;
    const fees = account.moves.filter(({ cause }) => cause === move);
    const holds = account.holds;
    account.holds = holds.filter(({ cheque }) => cheque !== move);
    const wasCounted = move.code === 1010 && move.till !== this.tillNumber;
    const code = move.cleared ? 1100 : wasCounted ? 1000 : move.code;
    const spare = account.availableOn(this.today) + MINIMUM - sum(fees);
    if (!returned && cents > 0 && (spare < cents || (code === 1010 && this.own[1010] < cents))) {
      account.holds = holds;
      return false;
    }
    this.own[code] -= cents;
    account.moves = account.moves.filter((one) => one !== move && !fees.includes(one));
    account.owed.push(...fees.flatMap(({ owed }) => owed ?? []));
    account.owed.sort((one, other) => one.serial - other.serial);
    if (returned) this.charge(account, FEES["returned-cheque"]);
    return true;
  }

  clear(cheque) {
    const { account, cents } = cheque;
    if (cheque.cleared || !account.moves.includes(cheque)) return false;
    cheque.cleared = true;
    this.own[1150] -= cents;
    this.own[1100] += cents;
    account.holds = account.holds.filter((hold) => hold.cheque !== cheque);
    this.collect(account);
    return true;
  }

  /** Closes the till on this count, and opens another with this float. */
  changeTill(counted, float) {
    this.own[5200] += this.own[1010] - counted;
    this.own[1000] += counted - float;
    this.own[1010] = float;
    this.tillNumber++;
  }

  pass(days) {
    for (let left = days; left > 0; left--) {
      const ended = this.today++;
      if (isMonthEnd(ended))
        for (const account of this.accounts) this.charge(account, FEES["month-end"], ended);
    }
    for (const account of this.accounts) this.collect(account);
  }

  /** All but interest, whose two sides a trial balance gives only as what is left over. */
  get trialBalance() {
    const balances = this.accounts.map((account) => ({ cents: account.balanceOn(this.today) }));
    return {
      ...this.own,
      1200: 0 - sum(balances.filter(({ cents }) => cents < 0)),
      2000: 0 - sum(balances.filter(({ cents }) => cents > 0)),
      4100: sum(this.accounts.flatMap(({ moves }) => moves.filter(({ fee }) => fee))),
    };
  }
}
