import { aString, checkOptions, messageOf } from '@rivulet/core/internal';

/** Advice on a name that is not one of `known`. Core chooses the nearest, as it does for options in code. */
export function suggest(name: string, known: readonly string[], spell = (each: string) => each): string {
  if (known.length === 0) return 'There are none';
  const typed = name.slice(0, 100);
  let advice = '';
  try {
    checkOptions({ [typed]: '' }, Object.fromEntries(known.map((each) => [each, aString])));
  } catch (error) {
    advice = messageOf(error).slice(`Unknown option "${typed}". `.length);
  }
  const close = known.find((each) => advice === `Did you mean "${each}"?`);
  if (close !== undefined) return `Did you mean "${spell(close)}"?`;
  const nearest = known.find((each) => advice.startsWith(`The nearest is "${each}",`)) ?? known[0]!;
  return `The nearest is "${spell(nearest)}", of: ${known.map(spell).join(', ')}`;
}
