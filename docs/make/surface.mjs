// Reads the public surface from the built declarations, which lack whatever is marked @internal.
import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const DIST = fileURLToPath(new URL("../../dist/", import.meta.url));
const EXPANDED = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
const printer = ts.createPrinter({ removeComments: true });

const pathOf = (node) => relative(DIST, node.getSourceFile().fileName).split(sep);
const isOurs = (node) => !["..", "arquero"].includes(pathOf(node)[0]);
const hasModifier = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;
const oneLine = (text) => text.replace(/\s+/g, " ").replace(/; }/g, " }").trim();
const printed = (node) => oneLine(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));

function descendants(node) {
  const found = [node];
  for (const parent of found) ts.forEachChild(parent, (child) => void found.push(child));
  return found;
}

class Reader {
  constructor(checker) {
    this.checker = checker;
    /** Our own types that the signatures so far have named. */
    this.named = new Set();
  }

  target(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** A type as it is written, but with `typeof` worked out, since the value that it names is not public. */
  type(node) {
    if (ts.isUnionTypeNode(node)) return node.types.map((part) => this.type(part)).join(" | ");
    const query = descendants(node).find(ts.isTypeQueryNode);
    if (query) {
      const type = this.checker.getTypeFromTypeNode(node);
      if (type.isUnion())
        return type.types
          .map((part) => this.checker.typeToString(part))
          .sort()
          .join(" | ");
      return this.checker.typeToString(type, undefined, EXPANDED);
    }
    for (const { typeName } of descendants(node).filter(ts.isTypeReferenceNode)) {
      const symbol = this.target(this.checker.getSymbolAtLocation(typeName));
      if (isOurs(symbol.declarations[0]) && !(symbol.flags & ts.SymbolFlags.TypeParameter)) this.named.add(symbol);
    }
    return printed(node);
  }

  call({ typeParameters, parameters, type }) {
    const list = parameters.map(({ dotDotDotToken, name, questionToken, type }) => {
      const word = ts.isIdentifier(name) ? name.text : "options";
      return `${dotDotDotToken ? "..." : ""}${word}${questionToken ? "?" : ""}: ${this.type(type)}`;
    });
    const generics = typeParameters ? `<${typeParameters.map(printed).join(", ")}>` : "";
    return `${generics}(${list.join(", ")})${type ? `: ${this.type(type)}` : ""}`;
  }

  documentation(symbol) {
    const tags = symbol.getJsDocTags(this.checker).filter(({ name }) => name === "example");
    return {
      comment: oneLine(ts.displayPartsToString(symbol.getDocumentationComment(this.checker))),
      examples: tags.map(({ text }) => ts.displayPartsToString(text)),
    };
  }

  member(symbol) {
    const [node] = symbol.declarations;
    const [call] = this.checker.getTypeOfSymbol(symbol).getCallSignatures();
    const isOptional = symbol.flags & ts.SymbolFlags.Optional;
    // A condition's option is mapped from its row in the table, and the row's own type is not the option's.
    const isMapped = symbol.flags & ts.SymbolFlags.Transient && ts.isVariableDeclaration(node.parent.parent);
    const ownType = this.checker.getTypeOfSymbol(symbol).getNonNullableType();
    const written = () => (isMapped ? this.checker.typeToString(ownType) : this.type(node.type));
    const rest = call && !isOptional ? this.call(call.declaration) : `${isOptional ? "?" : ""}: ${written()}`;
    // The compiler's own name for a member such as [Symbol.iterator] has a number in it that changes.
    const name = symbol.name.startsWith("__@") ? node.name.getText() : symbol.name;
    return { signature: name + rest, ...this.documentation(symbol) };
  }

  members(type) {
    const isPublic = ({ declarations: [node] = [] }) =>
      node !== undefined &&
      isOurs(node) &&
      !hasModifier(node, ts.ModifierFlags.Private) &&
      !ts.isPrivateIdentifier(node.name);
    return this.checker
      .getPropertiesOfType(type)
      .filter(isPublic)
      .map((symbol) => this.member(symbol));
  }

  shape(symbol, node) {
    const { name } = symbol;
    if (ts.isFunctionDeclaration(node)) {
      const overloads = symbol.declarations.filter(ts.isFunctionDeclaration);
      return { signature: overloads.map((one) => `function ${name}${this.call(one)}`).join("\nexport ") };
    }
    if (ts.isTypeAliasDeclaration(node)) return { signature: `type ${name} = ${this.type(node.type)}` };
    if (ts.isVariableDeclaration(node)) {
      const members = this.members(this.checker.getTypeOfSymbol(symbol));
      return { signature: members.length > 0 ? `const ${name}` : `const ${name}: ${this.type(node.type)}`, members };
    }
    const members = this.members(this.checker.getDeclaredTypeOfSymbol(symbol));
    if (ts.isInterfaceDeclaration(node)) return { signature: `interface ${name}`, members };
    const makers = node.members
      .filter((member) => ts.isConstructorDeclaration(member) && !hasModifier(member, ts.ModifierFlags.Private))
      .map((maker) => ({ signature: `constructor${this.call(maker)}`, comment: "", examples: [] }));
    const heritage = node.heritageClauses?.map(printed) ?? [];
    return { signature: ["class", name, ...heritage].join(" "), members: [...makers, ...members] };
  }

  entry(symbol, isExported) {
    const [node] = symbol.declarations;
    const isType = !(symbol.flags & ts.SymbolFlags.Value);
    const about = { name: symbol.name, path: pathOf(node).join("/"), isExported, isType };
    return { ...about, members: [], ...this.shape(symbol, node), ...this.documentation(symbol) };
  }
}

/** Every export of agplab, and every type of ours that their signatures name, by name. The build must be fresh. */
export function readSurface() {
  const index = `${DIST}index.d.ts`;
  const program = ts.createProgram([index], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const reader = new Reader(checker);
  const module = checker.getSymbolAtLocation(program.getSourceFile(index));
  const exported = new Set(checker.getExportsOfModule(module).map((symbol) => reader.target(symbol)));
  const entries = [...exported].map((symbol) => reader.entry(symbol, true));
  // The set grows while it is walked, as one type names another.
  for (const symbol of reader.named) if (!exported.has(symbol)) entries.push(reader.entry(symbol, false));
  return entries.sort((a, b) => a.name.localeCompare(b.name, "en"));
}
