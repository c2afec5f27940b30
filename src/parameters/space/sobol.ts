import seedrandom from "seedrandom";

/**
 * For each dimension after the first, a primitive polynomial as bits and then its initial direction numbers.
 * They are the start of the table new-joe-kuo-6.21201 of S. Joe and F. Y. Kuo (2008), as SciPy distributes it.
 */
const sobolDirections: readonly (readonly number[])[] = [
  [3, 1],
  [7, 1, 3],
  [11, 1, 3, 1],
  [13, 1, 1, 1],
  [19, 1, 1, 3, 3],
  [25, 1, 3, 5, 13],
  [37, 1, 1, 5, 5, 17],
  [41, 1, 1, 5, 5, 5],
  [47, 1, 1, 7, 11, 19],
  [55, 1, 1, 5, 1, 1],
  [59, 1, 1, 1, 3, 11],
  [61, 1, 3, 5, 5, 31],
  [67, 1, 3, 3, 9, 7, 49],
  [91, 1, 1, 1, 15, 21, 21],
  [97, 1, 3, 1, 13, 27, 49],
  [103, 1, 1, 1, 15, 7, 5],
  [109, 1, 3, 1, 15, 13, 25],
  [115, 1, 1, 5, 5, 19, 61],
  [131, 1, 3, 7, 11, 23, 15, 103],
  [137, 1, 3, 7, 13, 13, 15, 69],
  [143, 1, 1, 3, 13, 7, 35, 63],
  [145, 1, 3, 5, 9, 1, 25, 53],
  [157, 1, 3, 1, 13, 9, 35, 107],
  [167, 1, 3, 1, 5, 27, 61, 31],
  [171, 1, 1, 5, 11, 19, 41, 61],
  [185, 1, 3, 5, 3, 3, 13, 69],
  [191, 1, 1, 7, 13, 1, 19, 1],
  [193, 1, 3, 7, 5, 13, 19, 59],
  [203, 1, 1, 3, 9, 25, 29, 41],
  [211, 1, 3, 5, 13, 23, 1, 55],
  [213, 1, 3, 7, 3, 13, 59, 17],
  [229, 1, 3, 1, 3, 5, 53, 69],
  [239, 1, 1, 5, 5, 23, 33, 13],
  [241, 1, 1, 7, 7, 1, 61, 123],
  [247, 1, 1, 7, 9, 13, 61, 49],
  [253, 1, 3, 3, 5, 3, 55, 33],
  [285, 1, 3, 1, 15, 31, 13, 49, 245],
  [299, 1, 3, 5, 15, 31, 59, 63, 97],
  [301, 1, 3, 1, 11, 11, 11, 77, 249],
  [333, 1, 3, 1, 11, 27, 43, 71, 9],
  [351, 1, 1, 7, 15, 21, 11, 81, 45],
  [355, 1, 3, 7, 3, 25, 31, 65, 79],
  [357, 1, 3, 1, 1, 19, 11, 3, 205],
  [361, 1, 1, 5, 9, 19, 21, 29, 157],
  [369, 1, 3, 7, 11, 1, 33, 89, 185],
  [391, 1, 3, 3, 3, 15, 9, 79, 71],
  [397, 1, 3, 7, 11, 15, 39, 119, 27],
  [425, 1, 1, 3, 1, 11, 31, 97, 225],
  [451, 1, 1, 1, 3, 23, 43, 57, 177],
  [463, 1, 3, 7, 7, 17, 17, 37, 71],
  [487, 1, 3, 1, 5, 27, 63, 123, 213],
  [501, 1, 1, 3, 5, 11, 43, 53, 133],
];

const bits = 32;

/**
 * Sobol's sequence in the unit cube. A key scrambles it (Matoušek's linear scramble and a digital shift), which keeps
 * its evenness. Axes beyond the table of direction numbers are filled at random.
 */
export function sobolSequence(axes: number, key?: string): () => number[] {
  const streams = Array.from({ length: axes }, (_, axis): (() => number) => {
    const random = seedrandom.alea(`${key} axis ${axis}`);
    if (axis > sobolDirections.length) return () => random();
    const directions = key === undefined ? directionsOf(axis) : scramble(directionsOf(axis), () => random.int32());
    let state = key === undefined ? 0 : random.int32();
    let index = 0;
    return () => {
      const position = (state >>> 0) / 2 ** bits;
      index++;
      state ^= directions[bits - 1 - Math.clz32(index & -index)];
      return position;
    };
  });
  return () => streams.map((next) => next());
}

function directionsOf(axis: number): number[] {
  if (axis === 0) return Array.from({ length: bits }, (_, bit) => 1 << (bits - 1 - bit));
  const [polynomial, ...initial] = sobolDirections[axis - 1];
  const degree = initial.length;
  const directions = initial.map((number, bit) => number << (bits - 1 - bit));
  for (let bit = degree; bit < bits; bit++) {
    let direction = directions[bit - degree] ^ (directions[bit - degree] >>> degree);
    for (let back = 1; back < degree; back++) {
      if ((polynomial >>> (degree - back)) & 1) direction ^= directions[bit - back];
    }
    directions.push(direction);
  }
  return directions;
}

/** Each bit flips a random choice of the bits below it. */
function scramble(directions: readonly number[], randomBits: () => number): number[] {
  const columns = Array.from({ length: bits }, (_, bit) => (1 << bit) | (randomBits() & (2 ** bit - 1)));
  return directions.map((direction) =>
    columns.reduce((scrambled, column, bit) => ((direction >>> bit) & 1 ? scrambled ^ column : scrambled), 0),
  );
}
