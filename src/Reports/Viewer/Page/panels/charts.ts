import { element } from "../dom";
import type { Player } from "../player";
import { Chart } from "./chart";
import { planCharts } from "./plans";

const SWINGS_SHOWN = 4;

/** The column of charts. */
export class Charts {
  readonly node = element("div", "charts");
  private readonly whole = element("input");
  private readonly option = element("label", "option", this.whole, "Show every chart from start to end");
  private charts: { chart: Chart; isFast: boolean }[] = [];
  private closeSpan = 0;
  private builtFor = "";

  constructor(private readonly player: Player) {
    this.whole.type = "checkbox";
    this.whole.addEventListener("change", () => player.set({}));
  }

  get isEmpty(): boolean {
    return this.player.channels.every((channel) => channel.chart === null);
  }

  update(): void {
    this.node.hidden = !this.player.state.charts || this.isEmpty;
    if (this.node.hidden) {
      return;
    }
    const fontSize = Math.round(Number.parseFloat(getComputedStyle(this.node).fontSize));
    const wanted = `${this.player.state.followed} ${fontSize}`;
    if (this.builtFor !== wanted) {
      this.builtFor = wanted;
      this.build(fontSize);
    }
    for (const { chart, isFast } of this.charts) {
      chart.update(isFast && !this.whole.checked ? this.closeSpan : this.player.duration || 1);
    }
  }

  private build(fontSize: number): void {
    for (const { chart } of this.charts) {
      chart.destroy();
    }
    const plans = planCharts(this.player);
    this.charts = plans.map((plan) => ({ chart: new Chart(plan, this.player, fontSize), isFast: plan.period > 0 }));

    // The fast charts share one span, so that they can be read against each other. The joints' beat sets it, if there is one.
    const fast = plans.filter(({ period }) => period > 0);
    const leader = fast.find(({ curves }) => curves[0].channel.unit === "°") ?? fast[0];
    this.closeSpan = Math.min(this.player.duration, SWINGS_SHOWN * (leader?.period ?? Infinity));
    this.option.hidden = !leader;
    this.node.replaceChildren(...this.charts.map(({ chart }) => chart.node), this.option);
  }
}
