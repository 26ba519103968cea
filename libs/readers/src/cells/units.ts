const ATOMS = [
  '[kMGmµμuchdn]?(?:Pa|bar|W|Wh|Wp|VA|VAr|VArh|V|A|Ah|Hz|J|N|Nm|g|m|l|L|s|S|t|mol|Ohm|Ω|cal|B)[ag]?',
  '(?:°|º|[Dd]eg ?|DEG ?|Grad ?)[CFK]?|[CFK℃℉%‰]|min|sec|h|hr|d|day|in|ft|pH|dB|dBA|rad|rev|U|1|[NS]m',
  'mmHg|inHg|(?:mm|in|m) ?(?:H2O|WC|wc|WG|wg|WS)|pp[mb]v?|(?:[Vv]ol|wt|RH|LEL)|%(?:RH|rh|LEL|O2)',
].join('|');
const WORDS =
  /^(?:rpm|psi[agd]?|bar[ag]?|[km]pa|k?pph|[kg]pm|gph|lpm|tph|mph|kph|[sa]?cf[mh]|mmscfd|bpd|bbl|k?lbs?|gal|btu|mmbtu|hp|amps?|volts?|[km]wh?|[km]var|hz|vac|vdc|mils?|ips|ntu|lux|percent|pct|celsius|fahrenheit|kelvin|degrees?|seconds|minutes|hours|counts?|tons?|bool)$/i;
const ATOM = new RegExp(`^(?:${ATOMS})$`);

/** Whether text is a unit of measure, such as °C, t/h or W/m^2. */
export function isUnit(text: string): boolean {
  const bare = stripBrackets(text);
  if (bare === '' || bare === '1' || bare.length > 20) return false;
  return bare
    .split(/\s*[/·*]\s*/)
    .every((part) =>
      [part, part.replace(/\^-?\d$|[23²³]$/, '')].some((atom) => ATOM.test(atom) || WORDS.test(atom)),
    );
}

export const stripBrackets = (text: string): string => text.replace(/^[[(（]\s*(.*?)\s*[\])）]$/, '$1');

/** The unit in a name such as "Flow (t/h)", "Temp [ °C]" or "Power, kW". */
export function unitInName(name: string): string | null {
  const square = /.\[([^[\]]{1,20})\]$/.exec(name)?.[1].trim();
  if (square && !/^\d+$/.test(square)) return square;
  const unit = (/.[(（]([^()（）]{1,20})[)）]$/.exec(name) ??
    /.(?:, ?| \/ | in )(\S{1,20})$/.exec(name))?.[1].trim();
  return unit && (isUnit(unit) || /^\S*[°%/]\S*$/.test(unit)) ? unit : null;
}
