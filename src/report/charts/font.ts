import { createRequire } from "node:module";
import { openSync, type Font, type GlyphRun } from "fontkit";
import { printable, shorten } from "../text.js";

export const fontSize = 12;
/** The others are no wider than the first, so text that was measured in it fits in them too. */
export const fontFamily = "'DejaVu Sans Condensed', Helvetica, Arial, sans-serif";

/** Parsed once and shared by every PDF: parsing costs more than drawing a chart. */
export const font = openSync(
  createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf"),
) as Font;

// PDFKit shapes each word anew for every file, and a report's charts share most of their words.
const shape = font.layout.bind(font);
const shaped = new Map<string, GlyphRun>();
const mostShaped = 10_000;
font.layout = (text: string, features?: unknown) => {
  if (features) return shape(text, features as never);
  if (shaped.size >= mostShaped) shaped.clear();
  const run = shaped.get(text) ?? shape(text);
  shaped.set(text, run);
  // PDFKit scales the positions in place.
  return Object.assign(Object.create(run) as GlyphRun, {
    positions: run.positions.map((position) => ({ ...position })),
  });
};

const emsByCharacter = new Map<string, number>();

function emsOf(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  const ems = font.hasGlyphForCodePoint(code) ? font.glyphForCodePoint(code).advanceWidth / font.unitsPerEm : 1.1;
  emsByCharacter.set(character, ems);
  return ems;
}

export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) ems += emsByCharacter.get(character) ?? emsOf(character);
  return ems * fontSize;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, textWidth(text)), 0);
}

export function fitText(text: string, width: number): string {
  let fitted = shorten(printable(text), Math.ceil(width / 3));
  for (let length = fitted.length - 1; length > 2 && textWidth(fitted) > width; length--) {
    fitted = shorten(printable(text), length);
  }
  return fitted;
}

/** Fits each label. Where shortening makes two alike, they lose the start or the end that they share instead. */
export function fitLabels(labels: readonly string[], width: number): string[] {
  const fitted = labels.map((label) => fitText(label, width));
  return labels.map((label, index) => {
    const twins = labels.filter((other, at) => fitted[at] === fitted[index] && other !== label);
    if (twins.length === 0) return fitted[index];
    const characters = [...label];
    const differsAt = Math.min(...twins.map((twin) => firstDifference(characters, [...twin])));
    const from = Math.max(0, differsAt - 4);
    const shown = characters.slice(from, from + Math.floor(width / (0.6 * fontSize)));
    return fitText(`…${shown.join("")}${from + shown.length < characters.length ? "…" : ""}`, width);
  });
}

function firstDifference(first: readonly string[], second: readonly string[]): number {
  const index = first.findIndex((character, at) => character !== second[at]);
  return index < 0 ? first.length : index;
}
