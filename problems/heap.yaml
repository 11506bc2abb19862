title: The heap
x-three-free-blocks: &three-free-blocks
  - malloc A 200
  - malloc B 8
  - malloc C 56
  - malloc D 8
  - malloc E 120
  - malloc F 8
  - free C
  - free A
  - free E
  - malloc G 40
  - malloc H 100
  - free B
defaults:
  technique: heap
problems:
  - id: heap-basics
    title: Headers, alignment, splitting and merging
    config: {}
    operations:
      [malloc A 100, malloc B 20, malloc C 50, free A, malloc D 96, free B, malloc E 24, free D, free E, free C]

  - id: heap-calloc
    title: What malloc leaves and calloc clears
    config: {}
    operations:
      - malloc A 40
      - access A 4 write 7
      - access A 32 write 9
      - free A
      - malloc B 40
      - access B 4
      - free B
      - calloc C 4 4
      - access C 4
      - malloc D 16
      - access D 8

  - id: heap-best-fit
    title: Best fit
    config: { policy: best-fit }
    operations: *three-free-blocks

  - id: heap-lifo
    title: First fit over a last-in, first-out list
    config: { order: lifo }
    operations: *three-free-blocks

  - id: heap-deferred
    title: Merging is put off until a request needs it
    config: { coalescing: deferred, order: fifo, limit: 4K }
    operations: [malloc A 1000, malloc B 1000, malloc C 2000, free B, free A, malloc D 1500, malloc E 600, free E]

  - id: heap-full
    title: Growing up to a neighbour, and shrinking again
    config:
      startBrk: 0x0804C000
      regions:
        - { start: 0x08048000, end: 0x0804A000, rights: rx }
        - { start: 0x0804A000, end: 0x0804C000 }
        - { start: 0x0804F000, end: 0x08050000, rights: r }
    operations:
      - malloc A 1000
      - malloc B 6000
      - access B 5000 write 3
      - malloc C 6000
      - brk 0x0804F000
      - brk 0x0804F008
      - brk 0x0804D000
      - free B
      - brk 0x0804C800
      - malloc D 6000
      - access D 5000

  - id: heap-mixed-next
    hidden: true
    config: { policy: next-fit, header: 4, alignment: 4, limit: 16K }
    generate: { seed: 1, length: 35 }

  - id: heap-mixed-worst
    hidden: true
    config:
      policy: worst-fit
      coalescing: never-merge
      spacing: guard-page
      header: 16
      regions: [{ start: 0x08054000, end: 0x08056000 }]
    generate: { seed: 2, length: 35 }
