/*! Includes uPlot, copyright Leon Sorokin, under the MIT licence. */
import "uplot/dist/uPlot.min.css";
import { EliteMap, type MapData } from "../../Elites/Page/map";
import { type Flight, Player } from "../../Flights/Page/player";
import { follow } from "../../Live/Page/follow";
import { isProbe } from "../../Live/Page/pulse";
import { pageData } from "../../Viewer/Page/dom";
import "./charts.css";
import type { CurvesData } from "./data";
import { Learning } from "./learning";
import { Tables } from "./tables";

/** What PageLayout.cs writes, once there is a generation. */
interface ReportData {
  curves: CurvesData;
  /** Whether the page is of one run's seeds, and not of several experiments. */
  is_run: boolean;
  maps: MapData | null;
  flights: Flight[];
}

/** The parts are made once, and keep the reader's choices from one edition of the page to the next. */
class Report {
  private readonly player = new Player(document.getElementById("player"), () => this.draw());
  private readonly tables = new Tables(this.player);
  private data: ReportData | null = null;
  private learning?: Learning;
  private map?: EliteMap;

  readonly load = (): void => {
    this.data = pageData("report-data") as ReportData | null;
    if (this.data) {
      this.player.update(this.data.flights, this.data.curves);
      this.draw();
    }
  };

  readonly draw = (): void => {
    if (!this.data) {
      return;
    }
    const { curves, maps } = this.data;
    this.learning ??= new Learning(curves, this.data.is_run, this.player, this.draw);
    mount("curves", this.learning.root);
    this.learning.show(curves);
    this.tables.show(this.learning.shownColumn);
    if (maps) {
      this.map ??= new EliteMap(maps, curves.experiments[0]?.label ?? "", this.player);
      mount("map", this.map.root);
      this.map.show(maps);
    }
  };
}

function mount(id: string, part: HTMLElement): void {
  if (!part.isConnected) {
    document.getElementById(id)?.append(part);
  }
}

if (!isProbe) {
  const report = new Report();
  follow(report.load);
  report.load();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", report.draw);
}
