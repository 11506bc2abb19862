title: Paging
defaults:
  technique: paging
problems:
  - id: paging-split
    title: Page number and offset
    config: { pageSize: 1K }
    addresses: 3085 42095 215201 1023 1024

  - id: paging-exam
    title: Translate through a given page table
    config: { pageSize: 1K, table: [5, 0, null, 2] }
    addresses: 3085 0 1023 1024 2500 4095 4096

  - id: paging-waste
    title: Frames needed, and what the last one wastes
    config: { pageSize: 2048, frames: 40 }
    operations: [alloc P 72766, access P 72766, access P 73728]

  - id: paging-scattered
    title: The frames of a process need not be adjacent
    config: { pageSize: 1K, frames: 15 }
    operations:
      - alloc A 4K
      - alloc B 3K
      - alloc C 4K
      - free B
      - alloc D 4500
      - access D 3085
      - alloc E 2049
      - alloc F 2K
      - free E

  - id: paging-shared
    title: Three users of one editor
    config:
      pageSize: 4K
      frames: 10
      tables:
        - { id: OS, frames: [0, 2] }
        - { id: P1, frames: [3, 4, 6, 1] }
    operations:
      - alloc P2 15K with=P1 shared=3
      - alloc P3 18K with=P2 shared=3
      - access P3 8200
      - free P1
      - access P2 8200
      - free P2
      - free P3

  - id: paging-mixed
    hidden: true
    config: { pageSize: 512, frames: 16 }
    generate: { seed: 1, length: 25 }
