import { type Runtime, Session } from "node:inspector";

/** The variables that one enclosing block, call or module had when it was looked at. */
export interface Scope {
  readonly description: string;
  readonly object: Readonly<Record<string, unknown>>;
}

/** What V8 knows about a function and JavaScript does not say. */
export interface Internals {
  /** Innermost first, without the global object. */
  readonly scopes: readonly Scope[];
  readonly script: string;
  readonly url: string;
  /** For a bound function: its target, `this` and arguments. */
  readonly bound?: readonly unknown[];
}

const HANDOVER = "agplab.inspected";

/** Looks inside functions through this thread's own inspector session, which opens no port and answers at once. */
export class Inspector {
  private readonly session = new Session();
  private readonly urls = new Map<string, string>();
  private readonly box: { value?: unknown } = {};
  private readonly boxId: string;

  constructor() {
    this.session.connect();
    this.session.on("Debugger.scriptParsed", ({ params }) => this.urls.set(params.scriptId, params.url));
    this.post("Debugger.enable");
    this.post("Debugger.disable");
    Reflect.set(globalThis, Symbol.for(HANDOVER), this.box);
    const expression = `globalThis[Symbol.for("${HANDOVER}")]`;
    this.boxId = this.post<Runtime.EvaluateReturnType>("Runtime.evaluate", { expression }).result.objectId as string;
    Reflect.deleteProperty(globalThis, Symbol.for(HANDOVER));
  }

  internalsOf(fn: object): Internals {
    const objectId = this.handleOf(fn);
    const { internalProperties = [] } = this.post<Runtime.GetPropertiesReturnType>("Runtime.getProperties", {
      objectId,
      ownProperties: true,
    });
    const remote = (name: string): Runtime.RemoteObject | undefined =>
      internalProperties.find((property) => property.name === `[[${name}]]`)?.value;
    const { scriptId = "" } = remote("FunctionLocation")?.value ?? {};
    const scopes = Array.from((this.local(remote("Scopes")) ?? []) as ArrayLike<Scope>);
    const [target, self, given] = ["TargetFunction", "BoundThis", "BoundArgs"].map((name) => this.local(remote(name)));
    return {
      scopes: scopes.filter(({ description }) => description !== "Global"),
      script: scriptId,
      url: this.urls.get(scriptId) ?? "",
      bound: target ? [target, self, ...Array.from(given as ArrayLike<unknown>)] : undefined,
    };
  }

  close(): void {
    this.session.disconnect();
  }

  private handleOf(value: object): string | undefined {
    this.box.value = value;
    return this.onBox("function () { return this.value; }").objectId;
  }

  /** The value that the inspector's handle stands for. */
  private local(remote: Runtime.RemoteObject | undefined): unknown {
    if (!remote) return undefined;
    const { objectId, value, unserializableValue } = remote;
    this.onBox("function (value) { this.value = value; }", { objectId, value, unserializableValue });
    return this.box.value;
  }

  private onBox(functionDeclaration: string, ...given: Runtime.CallArgument[]): Runtime.RemoteObject {
    const call = { objectId: this.boxId, functionDeclaration, arguments: given };
    return this.post<Runtime.CallFunctionOnReturnType>("Runtime.callFunctionOn", call).result;
  }

  private post<Result>(method: string, parameters: object = {}): Result {
    let answer: { error: Error | null; result?: object } | undefined;
    this.session.post(method, parameters, (error, result) => {
      answer = { error, result };
    });
    if (!answer || answer.error) throw answer?.error ?? new Error(`the inspector did not answer ${method}`);
    return answer.result as Result;
  }
}
