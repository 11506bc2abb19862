title: The buddy system
defaults:
  technique: buddy
  unit: K
  config: { memory: 1M }
problems:
  - id: lpu-figure
    title: The figure in Lovely Professional University's operating systems notes
    operations: [alloc A 70K, alloc B 35K, alloc C 80K, free A, alloc D 60K, free B, free D, free C]

  - id: buddy-stallings
    title: Stallings's example, as taught at Esa Unggul
    operations:
      [alloc A 100K, alloc B 240K, alloc C 64K, alloc D 256K, free B, free A, alloc E 75K, free C, free E, free D]

  - id: buddy-gunadarma
    title: Gunadarma's example, which splits the first block that fits
    config: { policy: first-fit }
    operations: [alloc A 80K, alloc B 210K, alloc C 55K, free A, alloc D 45K, free C, free D, free B]

  - id: buddy-two-requests
    title: Two requests
    operations: [alloc A 90K, alloc B 50K]

  # The figures above come out the same under lowest-address. This one does not.
  - id: buddy-recency
    title: The block freed last is used first
    operations: [alloc A 64K, alloc B 64K, alloc C 64K, alloc D 64K, free A, free C, alloc E 64K]

  - id: buddy-small-blocks
    title: A minimum block, right halves first, and a refusal
    config: { memory: 256K, minBlock: 16K, policy: lowest-address, split: right }
    operations:
      [
        alloc A 3K,
        alloc B 16K,
        alloc C 10K,
        alloc D 9K,
        alloc E 200K,
        free B,
        free C,
        alloc F 1K,
        free E,
        free A,
        free D,
        free F,
      ]

  - id: buddy-mixed
    title: Ties, exact fits and cascading merges
    hidden: true
    grade: { scoring: follow-through }
    generate: { seed: 1, count: 3, length: 25 }
