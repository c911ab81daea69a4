// The kernel as JupyterLite sees it. It passes each request on to a worker.
import { KERNEL, LANGUAGE } from "../../notebook/ipynb.js";
import { COMM_METADATA } from "../../notebook/widgets.js";
import type { Drive } from "./drive.js";
import { addressOf, type Kernel, type KernelClient, type KernelSpecs, type Services, settings } from "./jupyter.js";
import type { Content, Opening, Report, Request } from "./protocol.js";

interface Question {
  readonly code: string;
  readonly cursor_pos: number;
}

interface CommMessage {
  readonly header: { readonly msg_type: string };
  readonly content: Content;
}

const newStopUrl = (): string => URL.createObjectURL(new Blob(["go on"]));

/** One notebook's worker. JupyterLite sends it one request at a time. */
class KernelWorker {
  private readonly kernel: Kernel;
  private readonly drive: Drive;
  private readonly port: MessagePort;
  private readonly failed: Promise<Content>;
  private onReply: (content: Content) => void = () => {};
  private stopUrl: string = newStopUrl();

  constructor(kernel: Kernel, drive: Drive) {
    const served = addressOf(`kernelspecs/${KERNEL.name}/`);
    const worker = new Worker(`${served}worker.js`);
    const { port1, port2 } = new MessageChannel();
    const folder = `/${kernel.location}`.replace(/\/+/g, "/").replace(/\/$/, "");
    worker.postMessage({ purpose: "site", folder, served } satisfies Opening, [port2]);
    this.kernel = kernel;
    this.drive = drive;
    this.port = port1;
    this.failed = new Promise((resolve) => {
      worker.onerror = ({ message = "its script did not load" }) => {
        const evalue = `The kernel did not start: ${message}. Reload the page.`;
        resolve({ status: "error", ename: "Error", evalue, traceback: [evalue], isWorkers: true });
      };
    });
    port1.onmessage = ({ data }) => this.hear(data);
    kernel.disposed.connect(() => worker.terminate());
  }

  ask(request: Request): Promise<Content> {
    this.port.postMessage(request);
    const reply = new Promise<Content>((resolve) => {
      this.onReply = resolve;
    });
    return Promise.race([reply, this.failed]);
  }

  async execute(code: string): Promise<Content> {
    const count = this.kernel.executionCount;
    const { stopUrl } = this;
    const { isWorkers, ...reply } = await this.ask({
      kind: "execute",
      code,
      count,
      stopUrl,
      files: await this.drive.files(),
    });
    // Once a cell has ended, its files outlast the page.
    await this.drive.saved();
    if (isWorkers) this.kernel.publishExecuteError(reply);
    return { ...reply, execution_count: count };
  }

  async passComm({ header, content }: CommMessage): Promise<void> {
    await this.ask({ kind: "comm", type: header.msg_type, content, stopUrl: this.stopUrl });
  }

  stop(): void {
    URL.revokeObjectURL(this.stopUrl);
    this.stopUrl = newStopUrl();
  }

  private hear(report: Report): void {
    const { kernel } = this;
    if (report.kind === "save") {
      const warn = (error: unknown) =>
        kernel.stream({ name: "stderr", text: `${report.path} was not saved: ${error}\n` });
      this.drive.save(report.path, report.bytes).catch(warn);
    } else if (report.kind === "reply") this.onReply(report.content);
    else if (report.kind === "comm")
      kernel.handleComm(report.type, report.content, COMM_METADATA, [], kernel.parent?.header);
    else if (report.kind === "stream") kernel.stream(report.content);
    else if (report.kind === "display") kernel.displayData(report.content);
    else if (report.kind === "update") kernel.updateDisplayData(report.content);
    else kernel.publishExecuteError(report.content);
  }
}

export function addKernel({ BaseKernel }: Services, specs: KernelSpecs, client: KernelClient, drive: Drive): void {
  const workers = new Map<string, KernelWorker>();

  class PageKernel extends BaseKernel {
    private readonly worker: KernelWorker;

    constructor(options: object) {
      super(options);
      this.worker = new KernelWorker(this, drive);
      workers.set(this.id, this.worker);
    }

    async kernelInfoRequest(): Promise<Content> {
      const about = { implementation: "agplab", implementation_version: settings().agplab.version, banner: "agplab" };
      return { status: "ok", protocol_version: "5.3", language_info: LANGUAGE, help_links: [], ...about };
    }

    executeRequest({ code }: Question): Promise<Content> {
      return this.worker.execute(code);
    }

    completeRequest({ code, cursor_pos: cursor }: Question): Promise<Content> {
      return this.worker.ask({ kind: "complete", code, cursor });
    }

    inspectRequest({ code, cursor_pos: cursor }: Question): Promise<Content> {
      return this.worker.ask({ kind: "inspect", code, cursor });
    }

    isCompleteRequest({ code }: Question): Promise<Content> {
      return this.worker.ask({ kind: "completeness", code, cursor: 0 });
    }

    commOpen(message: CommMessage): Promise<void> {
      return this.worker.passComm(message);
    }

    commMsg(message: CommMessage): Promise<void> {
      return this.worker.passComm(message);
    }

    commClose(message: CommMessage): Promise<void> {
      return this.worker.passComm(message);
    }
  }

  specs.register({ spec: { ...KERNEL, argv: [], resources: {} }, create: async (options) => new PageKernel(options) });
  // JupyterLite drops the cells that wait, but does not tell the kernel.
  const interrupt = client.interrupt.bind(client);
  client.interrupt = (id) => {
    workers.get(id)?.stop();
    return interrupt(id);
  };
}
