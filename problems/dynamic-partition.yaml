title: Dynamic partitions
x-stallings-holes: &stallings-holes
  layout:
    - { size: 8 }
    - { size: 4, owner: A }
    - { size: 12 }
    - { size: 4, owner: B }
    - { size: 22 }
    - { size: 4, owner: C }
    - { size: 18 }
    - { size: 14, owner: Last }
    - { size: 8 }
    - { size: 4, owner: D }
    - { size: 6 }
    - { size: 4, owner: E }
    - { size: 14 }
    - { size: 4, owner: F }
    - { size: 36 }
  rover: 86
defaults:
  technique: dynamic-partition
  unit: M
problems:
  - id: partition-swapping
    title: Stallings's example of swapping, then compaction
    config: { memory: 64M, reserved: 8M }
    operations: [alloc P1 20M, alloc P2 14M, alloc P3 18M, swap-out P2, alloc P4 8M, swap-out P1, swap-in P2, compact]

  - id: partition-first-fit
    title: One request under first fit
    config: { <<: *stallings-holes, policy: first-fit }
    operations: [alloc New 16M]

  - id: partition-best-fit
    title: One request under best fit
    config: { <<: *stallings-holes, policy: best-fit }
    operations: [alloc New 16M]

  - id: partition-next-fit
    title: One request under next fit
    config: { <<: *stallings-holes, policy: next-fit }
    operations: [alloc New 16M]

  - id: partition-exam
    title: Which hole takes each request?
    unit: K
    config: { holes: [100, 500, 200, 300, 600] }
    operations: [alloc P1 212K, alloc P2 417K, alloc P3 112K, alloc P4 426K]

  - id: partition-rover
    title: Next fit resumes, and wraps round
    config: { memory: 100M, policy: next-fit }
    operations:
      [
        alloc A 20,
        alloc B 20,
        alloc C 20,
        alloc D 30,
        free A,
        alloc E 5,
        alloc F 15,
        free C,
        alloc G 20,
        free G,
        alloc H 5,
      ]

  - id: partition-rover-inside
    title: The rover is inside a hole
    config: { memory: 100M, policy: next-fit }
    operations: [alloc A 20, alloc B 20, alloc C 20, free A, free C, alloc D 10]

  - id: partition-ties
    title: Equal holes and an exact fit
    config: { memory: 100M, policy: best-fit }
    operations:
      [alloc A 10, alloc B 20, alloc C 10, alloc D 20, free A, free C, alloc E 6, alloc F 10, free F, free B, free D]

  - id: partition-victims
    title: Compaction first, then blocked processes
    config: { memory: 100M, reserved: 10M, compaction: when-needed, swapping: swap-largest }
    operations:
      - alloc A 15
      - alloc B 30
      - alloc C 20
      - alloc D 15
      - free A
      - alloc E 22
      - block C
      - alloc F 20
      - swap-in C
      - alloc G 95

  - id: partition-mixed-worst
    hidden: true
    unit: K
    config: { memory: 1M, reserved: 64K, policy: worst-fit }
    generate: { seed: 1, length: 25 }

  - id: partition-mixed-next
    hidden: true
    unit: K
    config: { memory: 1M, policy: next-fit, nextFitStart: following-hole, swapping: swap-oldest }
    generate: { seed: 2, length: 25 }
