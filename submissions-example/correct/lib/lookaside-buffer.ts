export type TlbPolicy = 'tlb-lru' | 'tlb-fifo';

/** A TLB that records which pages it holds, the next to make way first. */
export class LookasideBuffer {
  private held: number[] = [];
  private readonly capacity: number;
  private readonly policy: TlbPolicy;

  constructor(capacity: number, policy: TlbPolicy) {
    this.capacity = capacity;
    this.policy = policy;
  }

  pages(): number[] {
    return [...this.held];
  }

  has(page: number): boolean {
    return this.held.includes(page);
  }

  /** Records an access that succeeded, hit or miss. */
  use(page: number): void {
    if (this.policy === 'tlb-lru') this.remove(page);
    if (!this.has(page)) this.held.push(page);
    if (this.held.length > this.capacity) this.held.shift();
  }

  remove(page: number): void {
    this.held = this.held.filter((other) => other !== page);
  }

  flush(): void {
    this.held = [];
  }
}
