// What the server of `view` sends to its script, beside pages.

/** `figures/ID.json` */
export type DrawnFigure = readonly { file: string; svg: string; wide: boolean; hasSpots: boolean }[];

/** `tables/ID.json`: a table for a word processor, and the same with tabs for plain text. */
export interface PastedTable {
  readonly html: string;
  readonly text: string;
}
