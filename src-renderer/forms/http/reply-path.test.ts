import { describe, expect, it } from 'vitest';
import { fromLoopItem, spellPath } from './reply-path';

describe('a path into a reply', () => {
  it.each([
    [['reply', 'days', 0, 'sky'], '{reply.days[0].sky}', 'reply.days[0].sky'],
    [['reply', 'size'], "{reply.get('size')}", 'reply.size'],
    [['reply', 'first name'], "{reply.get('first name')}", 'reply.first name'],
    [['reply', 'a.b'], "{reply.get('a.b')}", undefined],
    [['reply', 0, 1], '{reply[0][1]}', undefined],
    [['reply', "it's"], `{reply.get("it's")}`, "reply.it's"],
  ])('%j is %s in a template and %s as a path', (path, template, plain) => {
    expect([spellPath(path, 'template'), spellPath(path, 'path')]).toEqual([template, plain]);
  });

  it("starts at a loop's item only inside that loop's list", () => {
    expect(fromLoopItem(['reply', 'days', 2, 'sky'], 'reply.days.orEmpty', 'day')).toEqual(['day', 'sky']);
    expect(fromLoopItem(['reply', 'weeks', 2], 'reply.days', 'day')).toEqual(['reply', 'weeks', 2]);
  });
});
