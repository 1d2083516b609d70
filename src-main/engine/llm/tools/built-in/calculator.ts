import { Decimal } from '#shared/values/value';
import { formatText } from '../../../java/format';
import { TurnFailure } from '../../../turn/failure';
import { defineTool, numberArgument, textArgument } from '../define';
import { evaluateArithmetic } from './arithmetic';

/** Each way has its own factor on the server, and they are not exact inverses. */
const CONVERSIONS = new Map<string, (value: number) => number>([
  ['celsius to fahrenheit', (value) => (value * 9) / 5 + 32],
  ['fahrenheit to celsius', (value) => ((value - 32) * 5) / 9],
  ['celsius to kelvin', (value) => value + 273.15],
  ['kelvin to celsius', (value) => value - 273.15],
  ['km to miles', (value) => value * 0.621371],
  ['miles to km', (value) => value * 1.60934],
  ['m to feet', (value) => value * 3.28084],
  ['feet to m', (value) => value * 0.3048],
  ['kg to lb', (value) => value * 2.20462],
  ['lb to kg', (value) => value * 0.453592],
  ['liters to gallons', (value) => value * 0.264172],
  ['gallons to liters', (value) => value * 3.78541],
]);

/** Rounds the shortest decimal form half up, as Java does and `toFixed` does not. */
export function withDecimals(value: number, count: number): string {
  return formatText(`%.${count}f`, [new Decimal(value)], () => undefined);
}

export const calculator = [
  defineTool(
    'calculate',
    'Works out a math expression with + - * / % ^, PI, E and functions such as sqrt, round, min, log and sin.',
    { expression: textArgument },
    ({ expression }) => {
      const value = evaluateArithmetic(expression);
      if (!Number.isFinite(value)) return String(value);
      return withDecimals(value, 10)
        .replace(/\.?0{0,10}$/, '')
        .replace(/^-0$/, '0');
    },
  ),
  defineTool(
    'convertUnits',
    'Converts between units of measurement: celsius, fahrenheit, kelvin, km, miles, m, feet, kg, lb, liters, gallons.',
    { value: numberArgument, fromUnit: textArgument, toUnit: textArgument },
    ({ value, fromUnit, toUnit }) => {
      const convert = CONVERSIONS.get(`${fromUnit} to ${toUnit}`.toLowerCase());
      if (!convert)
        throw new TurnFailure(`Only these conversions are known: ${[...CONVERSIONS.keys()].join(', ')}.`);
      return `${withDecimals(value, 4)} ${fromUnit} = ${withDecimals(convert(value), 4)} ${toUnit}`;
    },
  ),
];
