import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { marked, type Token } from "marked";

export const ROOT = join(import.meta.dirname, "../..");

export const PAGES = [".", "docs"].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name)),
);

const textOf = (page: string) => readFileSync(join(ROOT, page), "utf8");

export function tokensOf(page: string): Token[] {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(textOf(page)), (token) => void tokens.push(token));
  return tokens;
}

/** A page's fenced blocks in one language, each with the line on which its code begins. */
export function samplesOf(page: string, language: string) {
  const text = textOf(page);
  return [...text.matchAll(new RegExp(`^( *)\`\`\`${language}\\n(.*?)^\\1\`\`\`$`, "gms"))].map((match) => ({
    line: text.slice(0, match.index).split("\n").length + 1,
    code: match[2],
  }));
}
