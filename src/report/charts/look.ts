import type { FigureOptions } from "../../model/tables.js";
import { usualFigure } from "../../model/tables.js";
import type { Look } from "../page/model.js";
import { fontSize } from "./font.js";

/** In points. A chart that needs room gets twice a width that is less than this, which is about a column's. */
const roomyWidth = 198;

/** Two narrow panels, or one wide one, fill a line of the page. */
export const usualLook: Look = { narrow: 360, wide: 720, pointsPerPixel: 2 / 3, markers: false };

/** Text is always drawn the same number of pixels high, so its size in print sets the scale. */
export function lookOf(options: FigureOptions = {}): Look {
  const { width = usualFigure.width, markers = false } = options;
  const pointsPerPixel = (options.fontSize ?? usualFigure.fontSize) / fontSize;
  const narrow = Number((width / pointsPerPixel).toFixed(2));
  const isRoomy = options.width !== undefined && width >= roomyWidth;
  return { narrow, wide: isRoomy ? narrow : 2 * narrow, pointsPerPixel, markers };
}

export function drawsAlike(first: Look, second: Look): boolean {
  return first.narrow === second.narrow && first.wide === second.wide && first.markers === second.markers;
}
