import { onePair, oneRowTile, threeRowTile } from "./tiles";

/**
 * out[i][j] = Σ_k a[i][k] · b[k][j], for i < `size` and k < `inner`. Rows of `out` and `b` hold `stride` doubles, and
 * a[i][k] lies i · `rowStep` + k · `innerStep` doubles into `a`, so `a` can be read transposed. Every sum runs over
 * ascending k, so a row's result does not depend on the size of the batch. `out` overlaps neither input.
 */
export function multiply(
  out: usize,
  a: usize,
  rowStep: usize,
  innerStep: usize,
  b: usize,
  size: usize,
  inner: usize,
  stride: usize,
): void {
  const bytes = stride << 3;
  const down = rowStep << 3;
  const along = innerStep << 3;
  const bEnd = b + inner * bytes;
  // Tiles are six columns wide. The last one overlaps its neighbour rather than being narrower.
  const tiled = bytes >= 48 ? size - (size % 3) : 0;
  for (let i: usize = 0; i < tiled; i += 3) {
    for (let at: usize = 0; at < bytes; at += 48) {
      const column = min(at, bytes - 48);
      threeRowTile(out + i * bytes + column, a + i * down, down, along, b + column, bEnd, bytes);
    }
  }
  for (let i = tiled; i < size; i++) {
    if (bytes >= 64) {
      for (let at: usize = 0; at < bytes; at += 64) {
        const column = min(at, bytes - 64);
        oneRowTile(out + i * bytes + column, a + i * down, along, b + column, bEnd, bytes);
      }
    } else {
      for (let at: usize = 0; at < bytes; at += 16)
        onePair(out + i * bytes + at, a + i * down, along, b + at, bEnd, bytes);
    }
  }
}
