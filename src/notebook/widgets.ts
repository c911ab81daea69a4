// The kernel's side of Jupyter's widgets, version 2.1 of their protocol. A widget is an anywidget: its state holds the module
// that the viewer runs. The kernel in Node and the one in a page both pass their `comm_…` messages through here.
import { randomId } from "../support/random-id.js";

type Content = Record<string, unknown>;

/** Publishes one of Jupyter's `comm_…` messages. */
export type SendComm = (type: string, content: Content) => void;

/** What a kernel gives each `comm_…` message as its metadata. */
export const COMM_METADATA = { version: "2.1.0" };

const WIDGET_TARGET = "jupyter.widget";
/** A viewer that has widgets asks here for all of them, as after a reload. */
const CONTROL_TARGET = "jupyter.widget.control";
const MODEL = { model_name: "AnyModel", model_module: "anywidget", model_module_version: "*" };

export interface Widget {
  readonly id: string;
  /** Sends plain data to the widget's module. */
  send(message: object): void;
}

interface Opened {
  readonly state: Content;
  readonly hear: (message: never) => void;
}

/** The widgets of one kernel. */
export class Widgets {
  private readonly publish: SendComm;
  private readonly opened: Map<string, Opened> = new Map();
  /** nbconvert would store a widget in its page, with a script from the web. So only a viewer that can use them hears of them. */
  private isWanted: boolean;

  constructor(publish: SendComm, isWanted: boolean) {
    this.publish = publish;
    this.isWanted = isWanted;
  }

  /** `module` is the source of an ES module. Its model has the widget's `id`. */
  open<Message>(module: string, hear: (message: Message) => void): Widget {
    const id = `agplab-${randomId()}`;
    const state = {
      _model_name: MODEL.model_name,
      _model_module: MODEL.model_module,
      _model_module_version: MODEL.model_module_version,
      _anywidget_id: id,
      _esm: module,
      id,
    };
    this.opened.set(id, { state, hear });
    if (this.isWanted) this.publish("comm_open", { comm_id: id, target_name: WIDGET_TARGET, data: { state } });
    return { id, send: (message) => this.send(id, message) };
  }

  /** Takes one of Jupyter's `comm_…` messages. Returns the content of the reply, for the one that has a reply. */
  answer(type: string, content: Content): Content {
    const id = String(content.comm_id);
    if (type === "comm_info_request") return { comms: this.listed(content.target_name) };
    if (type === "comm_msg") this.hear(id, Object(content.data));
    else if (type === "comm_close") this.opened.delete(id);
    else if (content.target_name === CONTROL_TARGET) this.isWanted = true;
    else this.publish("comm_close", { comm_id: id, data: {} });
    return {};
  }

  /** Tells each widget that its latest messages may have been dropped. */
  askAgain(): void {
    for (const id of this.opened.keys()) this.send(id, { kind: "again" });
  }

  private send(id: string, content: object): void {
    if (this.isWanted && this.opened.has(id))
      this.publish("comm_msg", { comm_id: id, data: { method: "custom", content } });
  }

  private listed(target: unknown): Content {
    if (target && target !== WIDGET_TARGET) return {};
    return Object.fromEntries([...this.opened.keys()].map((id) => [id, { target_name: WIDGET_TARGET }]));
  }

  private hear(id: string, { method, content }: Content): void {
    const widget = this.opened.get(id);
    const reply = (data: Content): void =>
      this.publish("comm_msg", { comm_id: id, data: { ...data, buffer_paths: [] } });
    if (method === "request_states") {
      const states = [...this.opened].map(([each, { state }]) => [each, { ...MODEL, state }]);
      reply({ method: "update_states", states: Object.fromEntries(states) });
    } else if (widget && method === "request_state") reply({ method: "update", state: widget.state });
    else if (widget && method === "custom") widget.hear(content as never);
  }
}

let current: Widgets | undefined;

/** A kernel calls this once, as it starts. */
export function startWidgets(publish: SendComm, isWanted: boolean): Widgets {
  current = new Widgets(publish, isWanted);
  return current;
}

/** There are none outside a notebook. */
export function kernelWidgets(): Widgets | undefined {
  return current;
}
