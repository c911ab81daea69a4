import { checkVersion } from "../io/formats/text/versions.js";
import { hashOf } from "../study/experiments/keys.js";

/** Changes that follow each other this closely are written once. */
const DELAY_MILLISECONDS = 250;

/**
 * Each tab goes on with its own work, and a new tab with the latest of any. A browser may refuse either store, as in a
 * notebook's sandboxed frame.
 */
function stores(): Storage[] {
  return (["sessionStorage", "localStorage"] as const).flatMap((name) => {
    try {
      return window[name] ?? [];
    } catch {
      return [];
    }
  });
}

/** False if the store is full. It then holds nothing older either, which would come back as if it were the latest. */
function put(store: Storage, key: string, text: string): boolean {
  store.removeItem(key);
  try {
    store.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/** Keeps a page's work in the browser, so that a reload or Back loses nothing. */
export class Keeper<Work extends object> {
  private readonly format: string;
  private readonly key: string;
  private readonly tell: (text: string) => void;
  private readonly stores: readonly Storage[] = stores();
  private unwritten: (() => Work) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /**
   * `format` names the work's form and version. `opening` is all that the page starts with: the work belongs to it and to
   * the page's address, so a page that is written anew for another gallery starts afresh. `tell` shows a sentence.
   */
  constructor(format: string, opening: string, tell: (text: string) => void) {
    this.format = format;
    this.key = `agplab ${location.pathname}${location.search} ${hashOf(opening)}`;
    this.tell = tell;
    // A page is hidden before it is left, and a phone may end a hidden one without another word.
    document.addEventListener("visibilitychange", () => this.write());
    addEventListener("pagehide", () => this.write());
  }

  get isRefused(): boolean {
    return this.stores.length === 0;
  }

  /** Opens the work that was kept, if there is any. Work that is damaged or of a later version is left alone. */
  restore<Opened>(open: (work: Work) => Opened): Opened | undefined {
    const text = this.stores.map((store) => store.getItem(this.key)).find((one) => one !== null);
    if (text === undefined) return undefined;
    try {
      const { format, ...work } = JSON.parse(text);
      checkVersion(format, this.format);
      const opened = open(work);
      this.tell("Your work is as you left it.");
      return opened;
    } catch (error) {
      this.tell(`The work that was kept cannot be opened: ${(error as Error).message}`);
      return undefined;
    }
  }

  /** `work` is only asked when it is time to write. */
  keep(work: () => Work): void {
    if (this.isRefused) return;
    this.unwritten = work;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.write(), DELAY_MILLISECONDS);
  }

  private write(): void {
    if (!this.unwritten) return;
    const text = JSON.stringify({ format: this.format, ...this.unwritten() });
    this.unwritten = undefined;
    const fitted = this.stores.map((store) => put(store, this.key, text));
    if (!fitted.includes(true)) this.tell("This browser has no room to keep your work over a reload.");
  }
}
