/** What systems call their columns. Names are compared in lower case, without spaces, signs or a bracketed end. */
export const plainName = (name: string): string =>
  name
    .toLowerCase()
    .replace(/(?<=.)[([（][^([（]*$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Gives a name's place in the list, where earlier is surer, or -1. */
function ranking(names: string): (name: string) => number {
  const list = names.split(' ');
  return (name) => list.indexOf(plainName(name));
}

export const ranked = <Column extends { readonly name: string }>(
  columns: readonly Column[],
  rank: (name: string) => number,
): Column[] => columns.filter(({ name }) => rank(name) >= 0).sort((a, b) => rank(a.name) - rank(b.name));

function oneOf(names: string): (name: string) => boolean {
  const rank = ranking(names);
  return (name) => rank(name) >= 0;
}

const TIME_WORD =
  'time|date|stamp|epoch|unix|zeit|datum|uhrzeit|stempel|fecha|hora|heure|data|ora|tijd|tid|czas|时间|日期|时刻|時間|時刻|日時|日付|戳|время|дата|시간|일시';
const TIME_QUALIFIER =
  'utc|gmt|local|lokal|and|und|et|y|e|и|string|ms|s|ns|us|sec|seconds|millis|milliseconds|sample|event|source|log|record|excel|serial|start|iptrend|t|iso|labview|julian|ticks|[cemp][sd]t|ces?t|mes?z';
const TIME_NAME = new RegExp(
  `^(?:${TIME_QUALIFIER})*(?:${TIME_WORD})(?:${TIME_WORD}|${TIME_QUALIFIER})*\\d*$|^(?:ts|dt|utc|tsms|tsutc|horodatage|createdat|ticks|filetime|datenum|m?jd)$`,
);

export const isTimeName = (name: string): boolean =>
  name === 't' || (name.length < 60 && plainName(name) !== 'data' && TIME_NAME.test(plainName(name)));

/** As in "FT101 Time", which may be a time or may be a reading. */
export const endsInTimeWord = (name: string): boolean =>
  /(?:time|timestamp|date|zeit)$/.test(plainName(name));

/** A date that tells of something else than when the row was measured. */
export const isSecondaryTimeName = (name: string): boolean =>
  /tm[xn]|max|min(?!ute)|peak|gust|last|next|prev|calib|insert|creat|modif|updat|receiv|arriv|ingest|upload|export|install|commission|servic|mainten|expir|due|batch|since(?! ?\d)/i.test(
    name,
  );

const MACHINE =
  'machine|asset|equipment|equip|device|station|site|plant|serial|maschine|anlage|gerät|equipo|máquina|设备|机组|設備';
const MACHINE_KIND =
  'unit|pump|fan|mill|turbine|windturbine|wtg|wt|wea|wec|turb|compressor|motor|engine|generator|genset|boiler|chiller|inverter|blower|conveyor|crusher|kiln|furnace|reactor|press|well|line|train|tank|meter|logger|node|host|source|sourcekey|location|component|system|pumpe|bomba|pompe|风机';
const NUMBERED = '(?:id|no|nr|num|number|nummer|name|code|tag|key|sn|编号|名称|号)';
const SURE_MACHINE = new RegExp(
  `^(?:(?:${MACHINE})${NUMBERED}?|(?:${MACHINE_KIND})${NUMBERED}|id(?:${MACHINE}|${MACHINE_KIND}))$`,
);
const LIKELY_MACHINE = new RegExp(`^(?:${MACHINE_KIND}|id|name|sn)$`);

/** "Machine" and "Pump no" name machines. "Pump" may do so, or may hold its state or its speed. */
export function machineNaming(name: string): 'sure' | 'likely' | 'none' {
  const plain = plainName(name.replace('#', 'no'));
  return SURE_MACHINE.test(plain) ? 'sure' : LIKELY_MACHINE.test(plain) ? 'likely' : 'none';
}

/** The machine that a file called "Pump 2" or "mill_b export" starts with. */
export const startsWithMachine = (name: string): string | undefined =>
  new RegExp(`^(?:${MACHINE}|${MACHINE_KIND})[ _-]?(?:\\d{1,3}|[a-z])(?![a-z\\d])`).exec(
    name.toLowerCase(),
  )?.[0];

/** What changes over time on one machine. */
export const isConditionName = (name: string): boolean =>
  /stat(?:e|us)|mode|step|stage|speed|gear|level|phase|shift|batch|lot\b|product|recipe|grade|operator|alarm|error|fault|event|class|label|direction|hour|min|sec|day|week|month|year/i.test(
    name,
  );

export const tagRank = ranking(
  'tagname tag varname tagpath pointname pitag pipoint point variablename variable signalname signal sensorname sensor itemname item ' +
    'parameter field metric channel name path tagid pointid sensorid itemid nodeid valueid varid measurement messstelle datenpunkt 测点 点名 位号 测点名称 变量名 тег',
);

export const valueRank = ranking(
  'value varvalue tagvalue floatvalue realvalue doublevalue numericvalue iptrendvalue ipinputvalue val wert messwert valeur valor valore reading ' +
    'pv result intvalue stringvalue vvalue valuey 值 数值 值 значение',
);

export const qualityRank = ranking(
  'opcquality quality qualitycode dataquality qualitystatus qualityflag dataintegrity validity valid isvalid isgood good iptrendqstatus qstatus ' +
    'statuscode qualität qualitaet güte qualité qualità qualidade calidad kwaliteit jakość качество 质量 质量码 品質 품질 qual qlty qc qcflag qf ' +
    'confidence conf percentgood pctgood valuestatus datastatus status sts 状态 flag flags qualitydetail',
);

export const isDoubtName = oneOf('questionable isquestionable bad isbad');
export const isZoneName = oneOf(
  'timezone timezoneid timezonename tz zone utcoffset gmtoffset tzoffset timezoneoffset offset zeitzone fuseauhoraire zonahoraria 时区',
);
export const isValidityName = oneOf('validity valid isvalid isgood good');
export const isUnitName = oneOf(
  'unit units uom engunits engunit engineeringunits eu unitofmeasure unitsofmeasure einheit unité unidad 单位',
);
export const isDescriptionName = oneOf('description descriptor desc beschreibung comment 描述');
export const isMillisecondsName = oneOf('ms msec millitm millis millisecond milliseconds');
export const isRowNumberName = oneOf(
  ' no nr n index idx id row rowid record recordno line sample scan seq unnamed0 序号',
);
export const isNamesLabel = (name: string): boolean =>
  tagRank(name) >= 0 || /^(?:tags|names|tagnames)$/.test(plainName(name));

export const CALENDAR_PARTS = {
  year: oneOf('year yyyy yy yr jahr année annee año ano anno jaar rok год 年 yearrtm'),
  month: oneOf('month mm mo mon mth monat mois mes mês mese maand месяц 月'),
  day: oneOf('day dd dy dom dayofmonth tag jour día dia giorno dag день 日'),
  dayOfYear: oneOf('doy dayofyear yearday yday jday julianday julian jul jd ddd dayrtm'),
  clock: oneOf('hhmm hhmmss hrmn hrmin hourminute hourmin hourminutertm clock timeofday tod'),
  hour: oneOf('hour hh hr h hourending he stunde heure hora ora uur час 时 時'),
  minute: oneOf('minute minutes min mm mn mi minuto minuut минута 分'),
  second: oneOf('second seconds sec ss s sekunde seconde segundo секунда 秒'),
};
