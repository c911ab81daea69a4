import { InputError } from "../../../support/input-error.js";
import { quoted } from "../../../support/messages.js";

/** A table from a list of words, each of which is a character and then what stands for it. */
function spellings(list: string): Map<string, string> {
  return new Map(list.split(/\s+/).map((word) => [word[0], word.slice(1)]));
}

/** After the \\ that ends a row, [ and * would be read as its arguments. */
const IN_TEXT =
  spellings(String.raw`\\textbackslash{} ~\textasciitilde{} ^\textasciicircum{} <\textless{} >\textgreater{}
  |\textbar{} [{[} ]{]} *{*} &\& %\% $\$ #\# _\_ {\{ }\} –-- —--- …\dots{} §\S{} ¶\P{} †\dag{} ‡\ddag{} £\pounds{}
  €\texteuro{} ©\textcopyright{} ‘\textquoteleft{} ’\textquoteright{} “\textquotedblleft{} ”\textquotedblright{}
  ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{}`).set("`", "\\textasciigrave{}");

/** All of these are in LaTeX itself, and need no package. */
const IN_MATH =
  spellings(String.raw`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta
  ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ${"\\upsilon"} φ\varphi ϕ\phi χ\chi
  ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ℓ\ell ∞\infty ≤\le ≥\ge
  ≠\ne ≈\approx ≡\equiv ∼\sim ∝\propto ≪\ll ≫\gg ±\pm ×\times ÷\div ·\cdot ⋅\cdot •\bullet −- √\surd ∑\sum ∏\prod
  ∫\int ∂\partial ∇\nabla ∈\in ∉\notin ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∪\cup ∩\cap ∅\emptyset ∀\forall ∃\exists
  ¬\neg ∧\wedge ∨\vee ⊥\perp ∥\parallel ∠\angle →\to ←\gets ↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow
  ↑${"\\uparrow"} ↓\downarrow ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟨\langle ⟩\rangle ▲\bigtriangleup ▼\bigtriangledown
  °{}^\circ ′{}' ⁰{}^0 ¹{}^1 ²{}^2 ³{}^3 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ⁻{}^- ⁿ{}^n ᵏ{}^k
  ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 ½\frac12 ¼\frac14 ¾\frac34`);

/** Unicode's combining marks, with LaTeX's accents. */
const ACCENTS = spellings(
  "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0323d \u0327c",
);

function accented(char: string): string | undefined {
  const [letter, mark, more] = char.normalize("NFD");
  const isSimple = /[a-z]/i.test(letter) && ACCENTS.has(mark) && more === undefined;
  return isSimple ? `\\${ACCENTS.get(mark)}{${letter === "i" ? "\\i" : letter}}` : undefined;
}

/** LuaLaTeX and XeLaTeX get the character. pdflatex would stop at it, and gets its number. */
function byEngine(char: string): string {
  const number = (char.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
  return `\\ifdefined\\Umathchar{}${char}\\else{[U+${number}]}\\fi{}`;
}

function spelled(char: string): string {
  if (char === "-") return "-{}";
  if (IN_MATH.has(char)) return `$${IN_MATH.get(char)}$`;
  return IN_TEXT.get(char) ?? accented(char) ?? byEngine(char);
}

/** Text as it must be written for LaTeX to print it. */
export function latexText(text: string): string {
  return text
    .normalize("NFC")
    .replace(/\p{Cc}+|[\p{Z}]/gu, " ")
    .replace(/[\\~^<>|[*\]`&%$#_{}]|-(?=-)|[^ -~]/gu, spelled);
}

function formula(text: string): string {
  const symbol = (char: string): string => (IN_MATH.has(char) ? `${IN_MATH.get(char)} ` : `\\mbox{${latexText(char)}}`);
  return `$${text.replace(/\s+/g, " ").replace(/[^ -~]|(?<!\\)%/gu, symbol)}$`;
}

/** The same, but what stands between dollar signs is left as mathematics. `\$` is a dollar sign. */
export function latexWithMath(text: string): string {
  const parts = text.split(/(?<!\\)\$/);
  if (parts.length % 2 === 0) {
    throw new InputError(`a formula in ${quoted(text)} has no closing $; write \\$ for a dollar sign`);
  }
  return parts.map((part, i) => (i % 2 === 1 ? formula(part) : latexText(part.replaceAll("\\$", "$")))).join("");
}
