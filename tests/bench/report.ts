export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;
}

export const median = (values: number[]): number => percentile(values, 0.5);
export const ms = (value: number): string => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
export const times = (value: number): string => `${value.toFixed(2)}×`;

export function report(measure: string, result: string, target?: { text: string; isMet: boolean }): void {
  const verdict = target ? `  [${target.text}: ${target.isMet ? 'met' : 'MISSED'}]` : '';
  console.log(`${measure}\n    ${result}${verdict}`);
}
