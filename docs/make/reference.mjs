// Sets the public surface as the page docs/api.md.
import ts from "typescript";

const SECTIONS = {
  solvers: "Solving and verifying",
  variants: "Variants",
  problem: "Problems",
  "geometry/polygon": "Polygons",
  "geometry/exact": "Points and numbers",
  "geometry/visibility": "Visibility",
  "geometry/paths": "Shortest paths",
  "geometry/arrangement": "Arrangements and dark regions",
  strategies: "Strategies",
  discrete: "Set cover",
  "io/instances": "Instances",
  "geometry/floor": "Floors of several rooms",
  "io/floor-plan": "Floor plans",
  "io/formats": "Formats",
  "io/node": "Files",
  "study/experiments": "Experiments",
  "study/analysis": "Analysis",
  "study/plots": "Plots",
  "study/tuning": "Sweeps and tuning",
  notebook: "Notebooks",
  explorer: "The explorer",
  classroom: "The classroom",
  "proof/certificate": "Certificates",
  "proof/checker": "Checking certificates",
  "study/node/bundle": "Bundles",
  support: "Errors and randomness",
};

const isIn = ({ path }, folder) => path.startsWith(`${folder}/`);

const INTRODUCTION = `# API reference

Everything that \`agplab\` exports. \`npm run docs\` makes this page from the comments in \`src\`, so change those and not
this. A fault in your input throws an [\`InputError\`](#class-inputerror). Members of objects are read-only, except a figure's.`;

/** Names such as \`point\` and \`Point\` differ only by case, so a heading says the kind as well. */
const heading = ({ signature, name }) => `${signature.split(" ")[0]} \`${name}\``;
const link = (entry) => `[\`${entry.name}\`](#${heading(entry).replaceAll("`", "").replace(" ", "-").toLowerCase()})`;

const overloadsOf = (signature) => signature.split("\nexport ");

/** The line that imports what an example uses. */
function importsOf(code, exports) {
  const used = new Set();
  const own = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node)) {
      const { parent } = node;
      const isDeclared = ts.isVariableDeclaration(parent) || ts.isBindingElement(parent);
      if (parent.name !== node || ts.isShorthandPropertyAssignment(parent)) used.add(node.text);
      else if (isDeclared) own.add(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true));
  const names = exports.filter(({ name }) => used.has(name) && !own.has(name));
  return `import { ${names.map(({ name, isType }) => (isType ? `type ${name}` : name)).join(", ")} } from "agplab";`;
}

function entryText(entry, exports) {
  const { signature, comment, members, examples } = entry;
  const list = members.map((member) => `- \`${member.signature}\`${member.comment && `: ${member.comment}`}`);
  const samples = [...examples, ...members.flatMap((member) => member.examples)];
  return [
    `### ${heading(entry)}`,
    signature.split(" ").length > 2 &&
      overloadsOf(signature)
        .map((one) => `\`${one.replace(/^\w+ /, "")}\``)
        .join("\n\n"),
    comment,
    list.join("\n"),
    ...samples.map((code) => `\`\`\`ts\n${importsOf(code, exports)}\n${code}\n\`\`\``),
  ].filter(Boolean);
}

export function formatReference(surface) {
  const exports = surface.filter(({ isExported }) => isExported);
  const stray = exports.find((entry) => !Object.keys(SECTIONS).some((folder) => isIn(entry, folder)));
  if (stray) throw new Error(`${stray.name} is in dist/${stray.path}, which has no section in the reference`);
  const sections = Object.entries(SECTIONS).map(([folder, title]) => ({
    title,
    entries: exports.filter((entry) => isIn(entry, folder)).sort((a, b) => a.isType - b.isType),
  }));
  const contents = sections.map(({ title, entries }) => {
    const [values, types] = [false, true].map((isType) => entries.filter((entry) => entry.isType === isType));
    return `| ${title} | ${values.map(link).join(", ")} | ${types.map(link).join(", ")} |`;
  });
  const textOf = (entries) => entries.flatMap((entry) => entryText(entry, exports));
  const parts = [
    INTRODUCTION,
    ["| topic | functions and classes | types |", "| --- | --- | --- |", ...contents].join("\n"),
    ...sections.flatMap(({ title, entries }) => [`## ${title}`, ...textOf(entries)]),
    "## Other types",
    "The signatures above name these. They cannot be imported.",
    ...textOf(surface.filter(({ isExported }) => !isExported)),
  ];
  return `${parts.join("\n\n")}\n`;
}
