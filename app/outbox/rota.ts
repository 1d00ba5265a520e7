/** Whose turn it is: the bank that has gone longest without one. A new node starts afresh. */
export class Rota {
  readonly #turns = new Map<string, number>();
  #turnsTaken = 0;

  inOrder<Job extends { bankId: string }>(jobs: Job[]): Job[] {
    const lastTurn = ({ bankId }: Job): number => this.#turns.get(bankId) ?? 0;
    return jobs.toSorted((one, other) => lastTurn(one) - lastTurn(other));
  }

  noteTurn(bankId: string): void {
    this.#turns.set(bankId, ++this.#turnsTaken);
  }
}
