// Worker threads for solvers. A thread answers one request at a time, and may send news while it is at work.
import type { Worker } from "node:worker_threads";

type Message<News, Answer> = { readonly news: News } | { readonly answer: Answer };

const MILLISECONDS_BETWEEN_CHECKS = 20;

/** A compiled script by its path in dist, from src and from dist alike. There is none in a page or a bundle. */
function scriptAt(path: string): URL | undefined {
  const files = globalThis.process?.getBuiltinModule?.("node:fs");
  if (!files || !import.meta.url?.startsWith("file:")) return undefined;
  const script = new URL(`../../dist/${path}`, import.meta.url);
  return files.existsSync(script) ? script : undefined;
}

export function canStartThread(path: string): boolean {
  return scriptAt(path) !== undefined;
}

/** How many cores this process may use. A page counts as one, since it starts no threads for a solve. */
export function coreCount(): number {
  return globalThis.process?.getBuiltinModule?.("node:os").availableParallelism() ?? 1;
}

/** What a thread's script calls, to answer each request of `WorkerThread.ask`. */
export function answerRequests<Request, News, Answer>(
  answer: (request: Request, tell: (news: News) => void) => Promise<Answer>,
): void {
  const port = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort;
  const send = (message: Message<News, Answer>): void => port?.postMessage(message);
  port?.on("message", async (request: Request) => send({ answer: await answer(request, (news) => send({ news })) }));
}

/** A thread that runs one of our scripts. It keeps the process alive only while it is at work. */
export class WorkerThread<Request, News, Answer> {
  isClosed: boolean = false;
  private readonly worker: Worker;

  /** Ask `canStartThread` first. */
  constructor(path: string) {
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    this.worker = new Worker(scriptAt(path) as URL, { execArgv: [] });
  }

  /** The answer to a request. There is none if the thread is closed first, as it is once `shouldStop` says so. */
  async ask(request: Request, onNews: (news: News) => void, shouldStop: () => boolean): Promise<Answer | undefined> {
    const { worker } = this;
    let timer: ReturnType<typeof setInterval> | undefined;
    try {
      return await new Promise((resolve, reject) => {
        const check = (): void => {
          if (shouldStop()) this.close();
          if (this.isClosed) resolve(undefined);
        };
        const hear = (message: Message<News, Answer>): void => {
          if ("answer" in message) {
            resolve(message.answer);
          } else if (!this.isClosed) {
            onNews(message.news);
            check();
          }
        };
        timer = setInterval(check, MILLISECONDS_BETWEEN_CHECKS);
        worker.removeAllListeners("error").on("error", reject).on("message", hear).postMessage(request);
      });
    } finally {
      clearInterval(timer);
      worker.removeAllListeners("message").unref();
    }
  }

  close(): void {
    this.isClosed = true;
    void this.worker.terminate();
  }
}
