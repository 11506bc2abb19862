title: Page replacement
x-strings:
  - &silberschatz 7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1
  - &stallings 2 3 2 1 5 2 4 5 3 2 5 2
  - &belady 1 2 3 4 1 2 5 1 2 3 4 5
defaults:
  technique: virtual-paging
  config: { frames: 3 }
problems:
  - { id: silberschatz-fifo, config: { policy: fifo }, references: *silberschatz }
  - { id: silberschatz-lru, config: { policy: lru }, references: *silberschatz }
  - { id: silberschatz-clock, config: { policy: clock }, references: *silberschatz }
  - { id: silberschatz-opt, config: { policy: opt }, references: *silberschatz }
  - { id: silberschatz-clock-clear, config: { policy: clock, useBit: clear-on-load }, references: *silberschatz }

  - { id: stallings-fifo, config: { policy: fifo }, references: *stallings }
  - { id: stallings-lru, config: { policy: lru }, references: *stallings }
  - { id: stallings-clock, config: { policy: clock }, references: *stallings }
  - { id: stallings-opt, config: { policy: opt }, references: *stallings }

  # Belady's anomaly: one more frame, one more fault.
  - { id: belady-3-frames, references: *belady }
  - { id: belady-4-frames, config: { frames: 4 }, references: *belady }

  - { id: replacement-lfu, config: { policy: lfu, tieBreak: oldest-page }, references: *silberschatz }
  - { id: replacement-mru, config: { policy: mru }, references: *stallings }

  - id: replacement-fair-ties
    title: Any page that is never used again may go
    config: { policy: opt }
    grade: { ties: any }
    references: 1 2 3 4 2 5 6 4 7

  - id: replacement-dirty-pages
    title: The enhanced clock and write-backs
    config: { policy: enhanced-clock }
    grade: { fields: [hit, evicted, frames, writeBack] }
    references: 1w 2 3 2w 1 4 5w 2 1 3 4w 3 5 1

  - id: replacement-tlb
    title: Addresses and a TLB
    config: { pageSize: 4K, tlb: 2 }
    grade: { fields: [hit, evicted, frames, tlbHit, physical] }
    addresses: 0x1010 0x2020 0x1030 0x3040 0x1050 0x4060 0x1070 0x3080 0x1090 0x40A0

  - id: replacement-mixed
    hidden: true
    config: { frames: 4, policy: clock }
    generate: { seed: 1, length: 25 }
