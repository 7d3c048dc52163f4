// What headers say, in the languages of the usual downloads.
import type { Kind } from '../../core/options/input.js';

/** A ticker, or a word in one case, which has nothing to take apart or to drop. */
const ONE_PLAIN_WORD = /^(?:[A-Z\d]{0,200}|[a-z\d]{1,200})$/;

/** Lower case, without accents or punctuation, with camelCase taken apart. */
export function wordsOf(text: string): string {
  if (ONE_PLAIN_WORD.test(text)) return text.toLowerCase();
  return text
    .slice(0, 200)
    .replace(/([a-z]{2})([A-Z][a-z])/g, '$1 $2')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%&]+/gu, ' ')
    .trim();
}

const anyOf = (...lists: string[]): RegExp => new RegExp(`(?:^| )(?:${lists.join('|')})(?= |$)`, 'u');
const justOneOf = (...lists: string[]): RegExp => new RegExp(`^(?:${lists.join('|')})$`, 'u');

const DATE_WORDS = 'dates?|datetime|tradedate|datum|fecha|tarih|tanggal|дата|(?:交易|净值|淨值)?日期|交易日|日付|年月日|基準日|날짜|일자';
const DATE = anyOf(DATE_WORDS);
const TIME = anyOf('time|timestamp|unix|epoch|opentime|closetime|zeit|heure|hora|время|(?:交易)?时间|時間|時刻|日時|시간');
/** Words that head dates, and other things too. */
const LOOSE_DATE = anyOf('data|day|dt|period|cob|asof|as of');
const MAIN_DATE = justOneOf(DATE_WORDS, '(?:trade|trading|business|cob|as of|asof|valuation|observation) date');
/** A date that belongs to a row without being the row's own. */
const SIDE_DATE = anyOf(
  'settle\\w*|value|clos\\w*|end|to|high|low|pay\\w*|report\\w*|ex|record|next|prev\\w*|last|updated?|modified|created|scenario',
);
const FIXED_DATE = anyOf('maturity|matures|expir\\w*|delivery|issued?|list|listing|listed|ipo|inception|launch|birth|上市日期');

const KEY = justOneOf('ticker|symbol|permno|isin|instrument');
const CODE_WORDS =
  'ric|cusip|sedol|secid|tic|(?:ts|stock|wind|sec|security) code|stkcd|(?:股票|证券|證券)?代[码碼號]|銘柄コート|コート|종목코드';
const CODE = justOneOf(CODE_WORDS);
const IDENTIFIER = anyOf(
  'tickers?|symbols?|permno|isin|instrument|security|asset|stock|series|name|code|id|desk|fund|名称|名稱|종목명',
  CODE_WORDS,
);

const ADJUSTED = anyOf('adj|adjusted|adjclose|ajustado|ajuste|aggiustata|bereinigt\\w*|angepasst\\w*|調整後終値|終値調整値?|수정종가');
const CLOSE = anyOf(
  'close|closing|schluss\\w*|cloture|cierre|fechamento|chiusura|slot\\w*|zamkniecie|zavreni|zaver\\w*|zaro\\w*|kapan[ıi]s|stangning\\w*',
  'закрыти[ея]|收盘价?|收盤價?|收盤指數|終値|종가',
);
const LAST = anyOf(
  'last|settle|settlement|zuletzt|letzter|dernier|ultimo|laatste|ostatnio|son|simdi|senaste|terakhir|结算价|結算價|현재가',
);
const PRICE = anyOf(
  'prices?|prc|px|nav|kurs|preis|prix|cours|precio|preco|prezzo|koers|cena|fiyat|цена|курс|价格|價格|単価|基準価額|单位净值|가격',
);
const RETURN = anyOf('returns?|ret|retx|rets|logret|logreturns?|rendite|rendement|retorno|rendimento|rentabilidad|getiri|수익률');
const PNL = anyOf('pnl|cumpnl|p&l|p & l|p l|pl|profit|profits|guv|损益|損益|盈亏|손익');
const LOSS = anyOf('loss|losses|claims?|verlust|perte|perdida');

const HIGH = anyOf('high|hoch|haut|maxim[ao]|massimo|hoog|najwyzszy|yuksek|макс\\S*|最高价?|最高價?|高値|고가');
const LOW = anyOf('low|tief|bas|minim[ao]|laag|najnizszy|dusuk|мин|минимум|最低价?|最低價?|安値|저가');
const CHANGE = anyOf('change|chg|var|variation|variacao|zmiana|fark|%|\\S+%|涨跌[额幅]?|漲跌\\S*|前日比|대비|등락률');
/** A rate in percent is a level, not a change. */
const RATE = anyOf('yields?|rates?|spreads?');
const OTHER = anyOf(
  'prev|previous|prior|yesterday|prevclose|pre ?close|pre ?settle\\w*|lag\\d*|vortag\\w*|anterior|veille|precedente?|前收盘?价?|昨收盘?价?',
  'vol|volumen?|tickvol|wolumen|hacim|turnover|umsatz|shares|shrout|trades|qty|quantity|объем|成交\\S+|出来高|거래량',
  'open|eroffn\\w*|ouv\\w*|abertura|apertura|otwarcie|acılıs|открытие|开盘价?|開盤價?|始値|시가',
  'dividends?|splits?|factor|market ?cap|unnamed|sorted|rank',
);
/** Names of markets and funds in which a field's word means something else. */
const NAMES = /\b(high (yield|grade|beta|dividend)|low (vol\w*|beta)|open end\w*)\b/g;
/** Words that qualify a field without naming an instrument. */
const FILLER = /(?:^| )(?:log|daily|simple|total|net|usd|eur|gbp|%|bps?|元|円)(?= |$)/g;

const CALENDAR = {
  year: justOneOf('year|yr|yyyy|jahr|annee|ano|anno|rok|yıl|год|年|년'),
  month: justOneOf('month|mon|mo|mm|monat|mois|mes|mese|ay|месяц|月|월'),
  day: justOneOf('day|dd|tag|jour|dia|giorno|gun|день|日|일'),
  other: justOneOf('week|weekday|dow|quarter|qtr|hour|minute|day of (?:the )?(?:week|month|year)'),
};
const ROW_NUMBER = justOneOf('|index|idx|row|rownames|no|nr|obs|unnamed \\d+|index level \\d+|level \\d+|序号');
const SUMMARY = justOneOf(
  '(?:grand )?totals?|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|count|st\\w* ?dev\\w*|std|variance|合计',
);

const says =
  (pattern: RegExp) =>
  (header: string): boolean =>
    pattern.test(wordsOf(header));

/** "Date" itself, which nothing but dates stands under. */
export const isMainDateName = says(MAIN_DATE);
export const isTimeName = says(TIME);
/** Among other words and with no word for a date, as in "Europe Value", such a word is part of an instrument's name. */
const qualifiesDate = (header: string): boolean => isDateName(header) || !wordsOf(header).includes(' ');
export const isSideDateName = (header: string): boolean => says(SIDE_DATE)(header) && qualifiesDate(header);
/** A date of the instrument, such as its maturity, which never dates a row. */
export const isFixedDateName = (header: string): boolean =>
  says(FIXED_DATE)(header) && (qualifiesDate(header) || /matur|expir/i.test(header));
export const isDateName = (header: string): boolean => [DATE, TIME, LOOSE_DATE].some((pattern) => says(pattern)(header));
export const isKeyName = says(KEY);
export const isCodeName = says(CODE);
export const isIdentifierName = (header: string): boolean => header !== '#NAME?' && says(IDENTIFIER)(header);
export const isRowNumberName = says(ROW_NUMBER);
export const isSummaryName = says(SUMMARY);

export const calendarPartOf = (header: string): string | undefined =>
  Object.entries(CALENDAR).find(([, pattern]) => says(pattern)(header))?.[0];

/** What a header says of its column. The lowest rank is read; `kind` is absent for a column that is never read unasked. */
export interface Field {
  readonly rank: number;
  readonly kind?: Kind;
  readonly part?: 'high' | 'low';
  readonly adjusted: boolean;
  /** The header without the field's own words: "aapl" for "AAPL.Close". */
  readonly rest: string;
}

const FIELDS: readonly [RegExp, Kind][] = [
  [ADJUSTED, 'prices'],
  [CLOSE, 'prices'],
  [LAST, 'prices'],
  [PRICE, 'prices'],
  [RETURN, 'returns'],
  [PNL, 'pnl'],
  [LOSS, 'losses'],
];
const FIELD_WORDS = [OTHER, HIGH, LOW, CHANGE, ...FIELDS.map(([pattern]) => pattern)];

export function fieldOf(header: string): Field | undefined {
  // Alpha Vantage numbers its fields, as in "4. close". A total return index is a level.
  const words = wordsOf(header.replace(/^\d\w?\. /, ''))
    .replace(NAMES, (name) => name.replace(' ', ''))
    .replace(/tot(al)? return index/, 'price');
  if (!FIELD_WORDS.some((pattern) => pattern.test(words))) return undefined;
  const rest = FIELD_WORDS.reduce((text, pattern) => text.replace(pattern, ''), words)
    .replace(FILLER, '')
    .trim();
  const unread = { rank: Infinity, adjusted: ADJUSTED.test(words), rest };
  if (OTHER.test(words)) return unread;
  if (HIGH.test(words) || LOW.test(words)) return { ...unread, part: HIGH.test(words) ? 'high' : 'low' };
  // "Close return" is a return, and "Price change" no price.
  const matches = FIELDS.filter(([pattern]) => pattern.test(words));
  const match = matches.find(([, kind]) => kind !== 'prices') ?? (CHANGE.test(words) ? undefined : matches[0]);
  if (match) return { ...unread, rank: FIELDS.indexOf(match), kind: match[1] };
  return RATE.test(words) ? undefined : unread;
}

export const isKnownWord = (word: string): boolean => isDateName(word) || isIdentifierName(word) || fieldOf(word) !== undefined;
