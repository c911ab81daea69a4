/* The library's messages are worded for the command and for programs. These put them in the page's terms. */

const FLAG = /(^|[\s(])--[a-z]/;

export function namesFlag(message: string): boolean {
  return FLAG.test(message);
}

/** A message less its advice about flags, which a page has none of. Each sentence ends before its first clause with one. */
export function withoutFlags(message: string): string {
  const sentences = message.replace(/ \(--[a-z-]+\)/g, "").split(/(?<=\.) /);
  const kept = sentences.map((sentence) => {
    const clauses = sentence.split(/(?=[,:;] )/);
    const first = clauses.findIndex(namesFlag);
    return first < 0 ? sentence : clauses.slice(0, first).join("") + (first > 0 ? "." : "");
  });
  return kept.filter(Boolean).join(" ");
}

/** A message that calls options as their fields are called. */
export function withLabels(message: string, labelOf: (option: string) => string | undefined): string {
  return message.replace(/the option (\w+)/g, (words, option) => {
    const label = labelOf(option);
    return label ? `“${label}”` : words;
  });
}
