// A laid-out picture: a few shapes at fixed places, in pixels from the top left. SVG and TikZ both draw this.
import { displayWidth, visible } from "../../base/words.js";
import type { Emphasis, Inline, Run } from "../document.js";
import { runsOf } from "../parts.js";
import { fillOf, INK, type Look, lighten, MARKS, ROLES, RULE } from "../style.js";

export type Point = { readonly x: number; readonly y: number };
export type Size = { readonly width: number; readonly height: number };

export type Pen = {
  readonly stroke?: string;
  readonly weight?: number;
  readonly dashed?: boolean;
  readonly fill?: string;
};

export type Piece = Look & { readonly text: string };

export type Shape =
  | (Pen & Point & Size & { readonly kind: "box"; readonly radius?: number })
  | (Pen & Point & { readonly kind: "circle"; readonly radius: number })
  /** With `curved`, the points after the first come in threes, as cubic Bézier segments. */
  | (Pen & { readonly kind: "path"; readonly points: readonly Point[]; readonly curved?: boolean })
  /** One line in a fixed-width font. The point is its left end, at half its height. */
  | (Point & { readonly kind: "text"; readonly pieces: readonly Piece[]; readonly size: number });

export type Scene = Size & { readonly shapes: readonly Shape[] };

export const FONT_SIZE = 14;
export const SMALL_FONT_SIZE = 11.5;
export const MARGIN = 12;

/** Of the common fixed-width fonts, in ems. We measure text ourselves, so it never has to pass through Graphviz. */
const ADVANCE = 0.602;
const LEADING = 1.35;

function linesOf(inline: Inline): Run[][] {
  const lines: Run[][] = [[]];
  for (const run of runsOf(inline)) {
    run.text.split("\n").forEach((text, index) => {
      if (index > 0) lines.push([]);
      if (text !== "") lines[lines.length - 1].push({ ...run, text: visible(text) });
    });
  }
  return lines;
}

function widthOf(runs: readonly Run[], size: number): number {
  return runs.reduce((sum, run) => sum + displayWidth(run.text), 0) * size * ADVANCE;
}

export function measure(inline: Inline, size: number = FONT_SIZE): Size {
  const lines = linesOf(inline);
  return { width: greatest(lines.map((line) => widthOf(line, size))), height: lines.length * size * LEADING };
}

export function greatest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

export type TextStyle = {
  readonly align?: "left" | "center" | "right";
  readonly size?: number;
  readonly colour?: string;
  readonly bold?: boolean;
};

/** Text whose middle is at the height of `at`, with a ground behind each emphasised run. */
export function text(inline: Inline, at: Point, style: TextStyle = {}): Shape[] {
  const { align = "center", size = FONT_SIZE } = style;
  const lines = linesOf(inline);
  const height = size * LEADING;
  return lines.flatMap((runs, index): Shape[] => {
    const x = at.x - widthOf(runs, size) * { left: 0, center: 0.5, right: 1 }[align];
    const y = at.y + (index - (lines.length - 1) / 2) * height;
    const grounds = runs.flatMap((run, place): Shape[] => {
      const fill = run.mark === "faded" ? undefined : fillOf(run);
      if (fill === undefined) return [];
      const left = x + widthOf(runs.slice(0, place), size);
      return [
        {
          kind: "box",
          x: left - 1,
          y: y - height / 2 + 1,
          width: widthOf([run], size) + 2,
          height: height - 2,
          radius: 3,
          fill,
        },
      ];
    });
    const pieces = runs.map((run): Piece => {
      const look = run.role ? ROLES[run.role] : {};
      // Pictures have their own white ground, where the roles' mid-tones can be darker.
      const own = look.colour && run.colour === undefined ? lighten(look.colour, -0.2) : INK;
      const colour = run.mark === "faded" ? MARKS.faded.ink : (style.colour ?? own);
      return { text: run.text, colour, italic: look.italic, bold: look.bold ?? style.bold };
    });
    return pieces.length === 0 ? [] : [...grounds, { kind: "text", x, y, pieces, size }];
  });
}

/** A marked line is heavier too, so that the mark does not rest on colour alone. */
export function penOf({ mark }: Emphasis): { readonly stroke: string; readonly weight: number } {
  return { stroke: mark ? MARKS[mark].ink : RULE, weight: mark && mark !== "faded" ? 2.4 : 1.2 };
}

export function textColourOf({ mark, colour }: Emphasis): string | undefined {
  return mark === "faded" ? MARKS.faded.ink : colour === undefined ? undefined : INK;
}

export const ARROW_LENGTH = 9;

/** An arrowhead with its point at `tip`, coming from the direction of `from`. */
export function arrowhead(from: Point, tip: Point, fill: string): Shape {
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const corner = (turn: number): Point => ({
    x: tip.x - (ARROW_LENGTH + 1) * Math.cos(angle + turn),
    y: tip.y - (ARROW_LENGTH + 1) * Math.sin(angle + turn),
  });
  return { kind: "path", points: [tip, corner(0.38), corner(-0.38), tip], fill };
}
