/** How many colours comparison.css has for series. */
export const COLOURS = 10;

/** The value of one of comparison.css's colours, since a canvas knows no variables. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

export function seriesColour(style: number): string {
  return colour(`series-${style % COLOURS}`);
}

/** Of the text in charts, in CSS pixels. It grows with the page's, for a projector. */
export function textSize(): number {
  return Math.round(0.8 * Number.parseFloat(getComputedStyle(document.body).fontSize));
}

export function font(scale = 1): string {
  return `${Math.round(scale * textSize())}px system-ui, sans-serif`;
}
