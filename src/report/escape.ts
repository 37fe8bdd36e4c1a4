/** One function for each language that users' text is written into. */

/** Text on one line, without the control and direction codes that would rearrange a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ');
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Text for an HTML element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** JSON that is safe inside a `<script>` element. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

/** Plotly reads a few HTML tags in every label, and hands whatever lies between dollars to MathJax. */
export function escapePlotly(text: string): string {
  return oneLine(text).replace(/[&<>$]/g, (character) => ENTITIES[character] ?? '&#36;');
}

/** The text of a plotly label, on one line. */
export function unescapePlotly(label: string): string {
  const characters: Record<string, string> = { '<br>': ' ', '&amp;': '&', '&lt;': '<', '&gt;': '>', '&#36;': '$' };
  return label.replace(/<br>|&(amp|lt|gt|#36);/g, (entity) => characters[entity]);
}

export function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$#]/g, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}

const GREEK =
  'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ϑvartheta κkappa λlambda μmu νnu ξxi πpi ρrho σsigma ' +
  'τtau φphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΠPi ΣSigma ΦPhi ΨPsi ΩOmega';
const SIGNS = '≤leq ≥geq ≠neq ≈approx ±pm ∓mp ×times ·cdot ∞infty →to √surd ℓell';

/** LaTeX's own special characters, and the symbols that pdfLaTeX cannot read as text. */
const LATEX = new Map<string, string>([
  ...[...'&%$#_{}'].map((sign): [string, string] => [sign, `\\${sign}`]),
  // A bracket or star that opens a row would be read as an argument of the line break before it.
  ...[...'[]*'].map((sign): [string, string] => [sign, `{${sign}}`]),
  ...`${GREEK} ${SIGNS}`.split(' ').map((entry): [string, string] => [entry[0], `$\\${entry.slice(1)}$`]),
  ...[...'₀₁₂₃₄₅₆₇₈₉'].map((sign, digit): [string, string] => [sign, `$_${digit}$`]),
  ...[...'⁰¹²³⁴⁵⁶⁷⁸⁹'].map((sign, digit): [string, string] => [sign, `$^${digit}$`]),
  ['ₜ', '$_t$'],
  ['\\', '\\textbackslash{}'],
  ['~', '\\textasciitilde{}'],
  ['^', '\\textasciicircum{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  ['−', '$-$'],
  ['–', '--'],
]);

export function escapeLatex(text: string): string {
  return Array.from(oneLine(text), (character) => LATEX.get(character) ?? character).join('');
}
