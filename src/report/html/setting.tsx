import type { VNode } from 'preact';
import type { Unit, Values } from '../../../reference/core/technique.js';
import type { Schema } from '../../../reference/core/values.js';
import { isPictured, numbered, showGiven, statedOptions } from '../values.js';
import { Picture } from './pictures/picture.js';

interface Props {
  readonly schema: Schema;
  readonly config: Values;
  readonly unit: Unit;
  /** Whether to name a policy although it has its default value. */
  readonly matters: (option: string) => boolean;
}

/** The options of a problem: single values in a line, then its tables. */
export function Setting({ schema, config, unit, matters }: Props): VNode {
  const options = statedOptions(schema, config, matters);
  return (
    <div class="setting">
      <ul class="pairs">
        {options
          .filter(([, of]) => !isPictured(of))
          .map(([option, of]) => (
            <li>
              {option} <b>{showGiven(of, config[option], unit)}</b>
            </li>
          ))}
        {unit !== 'B' && (
          <li>
            unit <b>{unit}</b>
          </li>
        )}
      </ul>
      {options
        .filter(([, of]) => isPictured(of))
        .map(([option, of]) => [option, ...numbered(of, config[option])] as const)
        .map(([option, shape, value]) => (
          <figure>
            <figcaption>{option}</figcaption>
            <Picture schema={shape} unit={unit} value={value} />
          </figure>
        ))}
    </div>
  );
}
