import type { Drawing } from "../page/model.js";
import { escapeMarkup } from "../text.js";
import { fontFamily, fontSize } from "./font.js";

/** It takes its ink from the page around it, and is black on its own. With a scale, its size is stated in points. */
export function toSvg({ width, height, content }: Drawing, description: string, pointsPerPixel?: number): string {
  const length = (pixels: number): string =>
    pointsPerPixel ? `${(pixels * pointsPerPixel).toFixed(2)}pt` : `${pixels}`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${length(width)}" height="${length(height)}" ` +
    `viewBox="0 0 ${width} ${height}" role="img" aria-label="${escapeMarkup(description)}" fill="currentColor" ` +
    `font-family="${fontFamily}" font-size="${fontSize}" text-anchor="middle">${content}</svg>`
  );
}
