// What a response earns, for practice offline. The server marks it again, by assessments/questions/marking.py.

const western = (text) => text.replace(/[०-९]/g, (digit) => digit.charCodeAt(0) - "०".charCodeAt(0));

export const isBlank = (response) => (Array.isArray(response) ? response.every((place) => place < 0) : !response?.trim());

export function asNumber(typed, unit = "") {
  let text = western(unit && typed.trim().endsWith(unit) ? typed.trim().slice(0, -unit.length) : typed).trim().replace("−", "-");
  if (/^[+-]?\d{1,3}(,\d{2,3})*,\d{3}(\.\d+)?$/.test(text)) text = text.replaceAll(",", "");
  return /^[+-]?(\d{1,18}\.?\d{0,18}|\.\d{1,18})([eE][+-]?\d{1,2})?$/.test(text) ? Number(text) : null;
}

function bare(typed, caseMatters) {
  const text = western((caseMatters ? typed : typed.toLowerCase()).normalize("NFKD")).replaceAll("ँ", "ं").replaceAll("\u093c", "").trim();
  const isSign = (found, at) => (found === "." && /^\d\.\d$/.test(text.slice(at - 1, at + 2))) || (at === 0 && /^-\d/.test(text));
  return text.replace(/[\p{P}\p{Z}\p{C}]/gu, (found, at) => (isSign(found, at) ? found : ""));
}

// Whether `text` is these pieces in order, with anything between them.
function fits(text, [first, ...others]) {
  if (!others.length) return text === first;
  const last = others.pop();
  let at = first.length;
  for (const piece of others) {
    if (!text.includes(piece, at)) return false;
    at = text.indexOf(piece, at) + piece.length;
  }
  return text.startsWith(first) && text.endsWith(last) && at <= text.length - last.length;
}

function accepts(posed, solution, { texts, tolerance }, typed) {
  if (posed.kind === "number") {
    const [given, wanted] = [asNumber(typed, posed.unit), asNumber(texts[0])];
    return given !== null && Math.abs(given - wanted) <= Number(tolerance) + Math.abs(wanted) * 1e-12;
  }
  return texts.some((text) => {
    const pieces = text.split("*").map((piece) => bare(piece, solution.case_matters));
    return pieces.join("*") ? fits(bare(typed, solution.case_matters), pieces) : typed.trim() === text;
  });
}

// From 0 to 1, or null where a person must mark it.
export function mark(posed, solution, response) {
  const { right, credits } = solution;
  if (posed.kind === "written") return null;
  if (isBlank(response)) return 0;
  if (!Array.isArray(response)) {
    return Math.max(0, ...solution.accepted.filter((each) => accepts(posed, solution, each, response)).map((each) => each.credit));
  }
  const same = right.filter((place, at) => response[at] === place).length;
  if (posed.kind === "ordering") return Number(same === right.length);
  if (posed.kind === "matching") return same / right.length;
  if (posed.kind !== "multiple") return Math.max(0, credits[response[0]]);
  if (response.length === right.length && right.every((place) => response.includes(place))) return 1;
  const cost = -1 / Math.max(1, credits.length - right.length);
  const earned = response.reduce((sum, place) => sum + (right.includes(place) ? credits[place] : Math.min(credits[place], cost)), 0);
  return Math.max(0, Math.round(earned * 1000) / 1000);
}
