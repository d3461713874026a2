// An arena allocator: everything is freed at once, by `releaseAll`.

/** Padding after each allocation, in bytes. Loops work in whole vectors, and so may read or write past their data's end. */
const OVERRUN: usize = 64;

/** Zeroed bytes, which last until `releaseAll`. */
export function allocate(length: usize): usize {
  const address = reserve(length);
  memory.fill(address, 0, length);
  return address;
}

/** Like `allocate` but not zeroed, for memory that will be wholly overwritten. */
export function reserve(length: usize): usize {
  // The memory is grown by just enough, since the allocator would double it.
  const pages = i32((heap.alloc(0) + length) >> 16) + 2;
  if (pages > memory.size()) memory.grow(pages - memory.size());
  const address = heap.alloc(length + OVERRUN);
  memory.fill(address + length, 0, OVERRUN);
  return address;
}

export function releaseAll(): void {
  heap.reset();
}
