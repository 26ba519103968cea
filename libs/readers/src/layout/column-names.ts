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

function oneOf(names: string): (name: string) => boolean {
  const rank = ranking(names);
  return (name) => rank(name) >= 0;
}

const TIME_WORD =
  'time|date|stamp|epoch|unix|zeit|datum|uhrzeit|stempel|fecha|hora|heure|data|ora|tijd|tid|czas|时间|日期|时刻|時間|時刻|日時|日付|戳|время|дата|시간|일시';
const TIME_QUALIFIER =
  'utc|gmt|local|lokal|and|und|et|y|e|и|string|ms|s|ns|us|sec|seconds|millis|milliseconds|sample|event|source|log|record|excel|serial|start|iptrend|t|iso';
const TIME_NAME = new RegExp(
  `^(?:${TIME_QUALIFIER})*(?:${TIME_WORD})(?:${TIME_WORD}|${TIME_QUALIFIER})*\\d*$|^(?:ts|dt|utc|tsms|tsutc|horodatage|createdat)$`,
);

export const isTimeName = (name: string): boolean =>
  name === 't' || (name.length < 60 && plainName(name) !== 'data' && TIME_NAME.test(plainName(name)));

/** As in "FT101 Time", which may be a time or may be a reading. */
export const endsInTimeWord = (name: string): boolean =>
  /(?:time|timestamp|date|zeit)$/.test(plainName(name));

export const tagRank = ranking(
  'tagname tag varname tagpath pointname pitag pipoint point variablename variable signalname signal sensorname sensor itemname item ' +
    'parameter field metric channel name path tagid pointid sensorid itemid nodeid valueid varid measurement messstelle datenpunkt 测点 点名 位号 测点名称 变量名 тег',
);

export const valueRank = ranking(
  'value varvalue tagvalue floatvalue realvalue doublevalue numericvalue iptrendvalue ipinputvalue val wert messwert valeur valor valore reading ' +
    'pv result intvalue stringvalue vvalue valuey 值 数值 值 значение',
);

export const qualityRank = ranking(
  'opcquality quality qualitycode dataquality dataintegrity validity valid isgood good iptrendqstatus qstatus statuscode qualität qualitaet ' +
    'qualité calidad qual 质量 status qualitydetail',
);

export const isDoubtName = oneOf('questionable isquestionable bad isbad');
export const isZoneName = oneOf('timezone tz zone utcoffset offset zeitzone 时区');
export const isValidityName = oneOf('validity valid isgood good');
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

export const CALENDAR_PARTS = [
  'year yyyy jahr',
  'month monat',
  'day tag',
  'hour hh stunde',
  'minute min',
  'second sec sekunde',
].map(oneOf);
