import { VERSION } from "../../../io/node/package-root.js";
import type { StopFlag } from "../../../support/interrupt.js";
import { LANGUAGE } from "../../ipynb.js";
import { COMM_METADATA } from "../../widgets.js";
import type { Link, Order, Report } from "../link.js";
import { type Content, type Message, PROTOCOL_VERSION } from "../wire.js";
import { Outbox } from "./outbox.js";
import type { Channel, Sockets } from "./sockets.js";
import { Stop } from "./stop.js";

/** The requests whose answer never changes. We keep no history. */
const FIXED_REPLIES: Readonly<Record<string, Content>> = {
  kernel_info_request: {
    protocol_version: PROTOCOL_VERSION,
    implementation: "agplab",
    implementation_version: VERSION,
    language_info: { ...LANGUAGE, version: "5.0" },
    banner: `agplab ${VERSION}: TypeScript on Node ${process.version}`,
    help_links: [],
  },
  history_request: { history: [] },
};

/** The request that the main thread is working on. */
interface Current {
  readonly id: number;
  readonly request: Message;
  stop?: Stop;
}

/** Speaks Jupyter's protocol. It passes the shell's requests to the main thread in turn, and answers control at once. */
export class Server {
  private readonly sockets: Sockets;
  private readonly outbox: Outbox;
  private readonly flag: StopFlag;
  private readonly link: Link;
  private readonly order: (order: Order) => void;
  private readonly waiting: Message[] = [];
  private readonly aborted: Set<Message> = new Set();
  private current: Current | undefined;
  private lastId: number = 0;
  private executionCount: number = 0;

  constructor(sockets: Sockets, flag: StopFlag, link: Link, order: (order: Order) => void) {
    this.sockets = sockets;
    this.outbox = new Outbox(sockets);
    this.flag = flag;
    this.link = link;
    this.order = order;
  }

  receive(channel: Channel, request: Message): void {
    if (request.type === "shutdown_request") {
      this.sockets.reply(channel, request, { status: "ok", restart: Boolean(request.content.restart) });
      this.interrupt();
      this.order({ kind: "exit" });
    } else if (request.type === "interrupt_request") {
      // VS Code sends it on either channel, and waits for its own busy and idle.
      this.announce("busy", request);
      this.interrupt();
      this.sockets.reply(channel, request, { status: "ok" });
      this.announce("idle", request);
    } else if (channel === "control") {
      this.answerHere(channel, request, { status: "ok", ...FIXED_REPLIES[request.type] });
    } else {
      this.waiting.push(request);
      this.advance();
    }
  }

  hear(report: Report): void {
    if (report.kind === "output") {
      this.link.outputTaken();
      const { type, content } = report;
      if (type.startsWith("comm_")) this.sockets.publish(type, content, this.current?.request, COMM_METADATA);
      else this.outbox.add(type, content);
    } else if (report.kind === "close") {
      this.outbox.flush();
      this.sockets.close();
      setImmediate(() => this.link.socketsClosed());
    } else if (report.id === this.current?.id) {
      this.finish(this.current.request, report.content);
    }
  }

  interrupt(): void {
    const hadWork = this.flag.hasWork;
    this.flag.isRaised = true;
    this.order({ kind: "heed" });
    const { current } = this;
    current?.stop?.hurry();
    if (!current || current.stop) return;
    current.stop = new Stop({
      hasEnded: () => this.current !== current,
      abandon: () => {
        this.link.abandon(current.id);
        this.order({ kind: "abandon", id: current.id });
      },
    });
    void current.stop.carryOut(this.flag, this.link, hadWork);
  }

  private advance(): void {
    while (!this.current && this.waiting.length > 0) {
      const request = this.waiting.shift() as Message;
      const wasAborted = this.aborted.delete(request);
      if (wasAborted) this.answerHere("shell", request, { status: "aborted" });
      else this.begin(request);
    }
  }

  private begin(request: Message): void {
    const { type, content } = request;
    this.announce("busy", request);
    this.current = { id: ++this.lastId, request };
    // These two run the user's code, for which an earlier Stop was not meant.
    if (type === "execute_request" || type === "comm_msg") this.flag.isRaised = false;
    if (type === "execute_request") {
      if (!content.silent && content.store_history !== false) this.executionCount++;
      this.outbox.begin(request);
      this.outbox.add("execute_input", { code: content.code, execution_count: this.executionCount });
    }
    // Even a fixed reply waits for the main thread, since a client takes it to mean that cells can run.
    this.order({ kind: "answer", id: this.current.id, type, content: { ...content, cell: this.executionCount } });
  }

  private finish(request: Message, answer: Content): void {
    const isCell = request.type === "execute_request";
    const reply = {
      ...answer,
      ...FIXED_REPLIES[request.type],
      ...(isCell && { execution_count: this.executionCount }),
    };
    const endsQueue = answer.status === "error" && request.content.stop_on_error !== false && !request.content.silent;
    if (isCell && (endsQueue || this.flag.isRaised)) {
      for (const next of this.waiting) if (next.type === "execute_request") this.aborted.add(next);
    }
    this.outbox.flush();
    if (request.type.endsWith("_request")) this.sockets.reply("shell", request, reply);
    this.announce("idle", request);
    this.current = undefined;
    this.advance();
  }

  /** While a cell runs, "idle" would tell the viewer that it has ended. */
  private answerHere(channel: Channel, request: Message, content: Content): void {
    if (!this.current) this.announce("busy", request);
    this.sockets.reply(channel, request, content);
    if (!this.current) this.announce("idle", request);
  }

  private announce(state: "busy" | "idle", request: Message): void {
    this.sockets.publish("status", { execution_state: state }, request);
  }
}
