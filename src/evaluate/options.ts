import { InputError } from '../errors.js';
import { levelOf } from '../levels.js';

/** Which columns of a file hold what. Each field is the flag of the same name. */
export interface EvaluateOptions {
  readonly pnl?: string;
  readonly loss?: string;
  readonly hypothetical?: string;
  readonly theoretical?: string;
  /** `[NAME=]COLUMN@LEVEL` */
  readonly var?: readonly string[];
  readonly es?: readonly string[];
  /** `[NAME=]COLUMN`: the forecast probability of a loss above the one seen. */
  readonly probability?: readonly string[];
  /** `[NAME=]COLUMN` */
  readonly sigma?: readonly string[];
  readonly varSign?: 'positive' | 'negative';
  /** How many rows after its own each forecast applies to. */
  readonly lag?: number;
  readonly horizon?: number;
  /** The column that names each row's desk. */
  readonly desk?: string;
  /** The one desk to score. */
  readonly series?: string;
}

export interface ModelColumns {
  readonly method: string;
  readonly levels: { readonly level: number; readonly var: string; es?: string }[];
  probability?: string;
  sigma?: string;
}

function splitName(flag: string, text: string): { name?: string; column: string } {
  const equals = text.indexOf('=');
  const column = text.slice(equals + 1).trim();
  if (column === '') throw new InputError(`--${flag} names no column. Give a column's header.`);
  return { name: text.slice(0, Math.max(0, equals)).trim() || undefined, column };
}

function splitLevel(flag: string, text: string): { name?: string; column: string; level: number } {
  const [, rest, level] = /^(.*)@\s*([\d.]+%?)$/.exec(text) ?? [];
  if (rest === undefined) throw new InputError(`--${flag} is "${text}". Write [NAME=]COLUMN@LEVEL, such as --${flag} ${flag}99@0.99.`);
  return { ...splitName(flag, rest), level: levelOf(level, `--${flag} ${text}`) };
}

/** The one model among the candidates that a flag belongs to. */
function ownerOf(candidates: readonly ModelColumns[], name: string | undefined, flag: string): ModelColumns {
  const owners = candidates.filter(({ method }) => name === undefined || method === name);
  if (owners.length === 1) return owners[0];
  if (candidates.length === 0) throw new InputError(`${flag} has no --var at its level. Add the VaR that goes with it.`);
  const names = candidates.map(({ method }) => method).join(', ');
  throw new InputError(`${flag} must name the model it belongs to, as NAME=COLUMN. The --var flags offer: ${names}.`);
}

/** Groups the flags into models. A VaR without a name takes its column's; other columns need one only when it is in doubt. */
export function modelsOf(options: EvaluateOptions): ModelColumns[] {
  const models: ModelColumns[] = [];
  const twice = (flag: string, method: string): InputError =>
    new InputError(`${flag} is the second such column for ${method}. Give each model its own NAME=.`);
  for (const text of options.var ?? []) {
    const { column, name = column, level } = splitLevel('var', text);
    if (!models.some(({ method }) => method === name)) models.push({ method: name, levels: [] });
    const { levels } = models.find(({ method }) => method === name)!;
    if (levels.some((at) => at.level === level)) throw twice(`--var ${text}`, name);
    levels.push({ level, var: column });
    levels.sort((a, b) => a.level - b.level);
  }
  for (const text of options.es ?? []) {
    const { name, column, level } = splitLevel('es', text);
    const model = ownerOf(
      models.filter(({ levels }) => levels.some((at) => at.level === level)),
      name,
      `--es ${text}`,
    );
    const columns = model.levels.find((at) => at.level === level)!;
    if (columns.es) throw twice(`--es ${text}`, model.method);
    columns.es = column;
  }
  for (const flag of ['probability', 'sigma'] as const) {
    for (const text of options[flag] ?? []) {
      const { name, column } = splitName(flag, text);
      const model = ownerOf(models, name, `--${flag} ${text}`);
      if (model[flag]) throw twice(`--${flag} ${text}`, model.method);
      model[flag] = column;
    }
  }
  return models;
}

export function checkOptions(options: EvaluateOptions): void {
  const { pnl, loss, lag = 0, horizon = 1 } = options;
  if (pnl !== undefined && loss !== undefined) throw new InputError('--pnl and --loss both name the outcome. Give one.');
  if (!Number.isInteger(lag) || lag < 0) throw new InputError('--lag must be a whole number of rows, such as 1.');
  if (!Number.isInteger(horizon) || horizon < 1) throw new InputError('--horizon must be a whole number of days, such as 10.');
  if (options.var?.length) modelsOf(options);
}
