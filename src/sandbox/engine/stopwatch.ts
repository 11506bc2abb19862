export class Stopwatch {
  private readonly start = performance.now();
  private readonly cpuAtStart = process.cpuUsage();

  get seconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  /** Whether the process spent most of that time without a processor. */
  get wasHeldUp(): boolean {
    const { user, system } = process.cpuUsage(this.cpuAtStart);
    return (user + system) / 1e6 < this.seconds / 4;
  }
}
