import { type Channel, endOf } from "./take";
import { held, momentAt } from "./tracks";

const PREFIXES = ["m", "µ", "n", "p"];

/** A number with its unit, the same in every locale. */
export function quantity(value: number, unit: string, digits: Intl.NumberFormatOptions = { maximumSignificantDigits: 3 }): string {
  if (Number.isNaN(value)) {
    return "–";
  }
  const number = value.toLocaleString("en", digits).replace(/^-(?=[0.]*$)/, "").replace("-", "−");
  return unit === "" || unit === "°" ? number + unit : `${number} ${unit}`;
}

/** A quantity in an SI unit, with a prefix if it is less than a tenth of that. */
export function fitted(value: number, unit: string): string {
  const size = Math.abs(value) * 1.0001;
  const steps = unit !== "" && size > 0 && size < 0.1 ? Math.min(PREFIXES.length, Math.ceil(-Math.log10(size) / 3)) : 0;
  return quantity(value * 1000 ** steps, (PREFIXES[steps - 1] ?? "") + unit);
}

export function decimals(count: number): Intl.NumberFormatOptions {
  const digits = Math.max(0, Math.min(20, count));
  return { minimumFractionDigits: digits, maximumFractionDigits: digits };
}

/** A channel's value in the frame at this time, or the name of the state that the value stands for. After its end it has none. */
export function reading(channel: Channel, time: number): string {
  const value = Math.fround(time) > endOf(channel) ? NaN : held(channel.values, momentAt(channel.times, time).frame);
  if (channel.labels) {
    return channel.labels[value] ?? "–";
  }
  if (channel.unit === "m" && channel.decimals > 3 && Math.abs(value) < 0.1) {
    return quantity(1000 * value, "mm", decimals(channel.decimals - 4));
  }
  const digits: Intl.NumberFormatOptions = channel.decimals > 7 || channel.decimals < -6 ? { notation: "scientific" } : decimals(channel.decimals);
  return quantity(value, channel.unit, digits);
}

/** A column's name as words. */
export function spaced(name: string): string {
  return name.replaceAll("_", " ");
}

/** Leaves the page alone unless the text differs, as most does not from one frame to the next. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) {
    node.textContent = text;
  }
}
