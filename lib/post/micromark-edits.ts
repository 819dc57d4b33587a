// micromark 4.0.3 copies all that it has parsed each time a list, a quote or an underlined heading ends, which takes
// quadratic time. This has it copy only from its first edit on. `npm run bench markdown` shows when it can go.
import { EditMap } from 'micromark-util-edit-map';

// oxlint-disable-next-line typescript/unbound-method -- It is called on the same object.
const { consume } = EditMap.prototype;

EditMap.prototype.consume = function (events): undefined {
  const first = this.map.reduce((lowest, [at]) => Math.min(lowest, at), events.length);
  const tail = events.splice(first);
  for (const edit of this.map) edit[0] -= first;
  consume.call(this, tail);
  for (const event of tail) events.push(event);
};
