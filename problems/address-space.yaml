title: Process address spaces
x-program: &program
  - { start: 0x08048000, end: 0x0804A000, rights: rx }
  - { start: 0x0804A000, end: 0x0804C000 }
  - { start: 0xBFFFF000, end: 0xC0000000, growsDown: true }
defaults:
  technique: address-space
problems:
  - id: space-regions
    title: "Regions only: first fit, merging, trimming and splitting"
    config: {}
    operations:
      - mmap P 8K
      - mmap P 5000
      - mmap P 4K r
      - munmap P 0x40001000 4K
      - mmap P 8K rx
      - mmap P 4K
      - mmap P 8K r 0x40003000
      - munmap P 0x40002000 16K
      - mmap P 2G

  - id: space-faults
    title: Every way in which a page fault can end
    config: { frames: 3, regions: *program }
    operations:
      - access P 0x0804A010
      - access P 0x0804A010 write 5
      - access P 0x0804A010
      - access P 0x0804B000 write 6
      - access P 0x08048000 write 1
      - access P 0x0804C000
      - access P 0xBFFFEFDF write 2 esp=0xBFFFF000
      - access P 0xBFFFEFE0 write 2 esp=0xBFFFF000
      - access P 0xBFFFF000 write 3
      - access P 0 syscall
      - access P 0 kernel

  - id: space-copy-on-write
    title: Copy on write over three generations
    config: { frames: 4 }
    operations:
      - mmap P 4K
      - access P 0x40000000 write 1
      - access P 0x40000004 write 2
      - fork P Q
      - fork Q R
      - access P 0x40000000 write 3
      - access Q 0x40000000
      - access P 0x40000004
      - exit Q
      - access R 0x40000000 write 4
      - exit P
      - exit R

  - id: space-own-frames
    title: Without a zero page, reads take frames too
    config: { frames: 2, firstRead: own-frame, regions: *program }
    operations:
      - access P 0x08048000
      - access P 0x0804A000
      - access P 0x0804A000 write 9
      - access P 0x0804B000
      - munmap P 0x0804A000 4K
      - access P 0x0804B000

  - id: space-full
    title: A program maps, forks, unmaps and exits
    config: { frames: 6, regions: *program }
    operations:
      - mmap P 12K
      - access P 0x40001008 write 11
      - access P 0x40002000
      - fork P Q
      - munmap Q 0x40001000 4K
      - access Q 0x40001008
      - access P 0x40001008 write 12
      - access Q 0xBFFFEFFC write 13 esp=0xBFFFF000
      - mmap P 4K rw 0x40001000
      - access P 0x40001008
      - exit P
      - exit Q

  - id: space-mixed-regions
    hidden: true
    config: { regions: [{ start: 0x40004000, end: 0x40006000, rights: rx }] }
    generate: { seed: 1, length: 25 }

  - id: space-mixed
    hidden: true
    config: { frames: 6, regions: *program }
    generate: { seed: 2, length: 40 }
