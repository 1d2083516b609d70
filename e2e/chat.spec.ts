import { join } from 'node:path';
import { expect } from '@playwright/test';
import { replaceInFile, test } from './fixtures';

test('the conversation and the theme are there after a restart', async ({ launch, starter }) => {
  const first = await launch(starter);
  await first.press('Alarm');
  await expect(first.lastTurn).toContainText('When shall I knock?');
  await first.press('Switch between light and dark');
  const theme = await first.page.locator('html').getAttribute('data-theme');
  await first.say('7:15');

  await test.step('a window that shrinks keeps the last reply in view', async () => {
    const reply = first.lastTurn.getByText('I knock twice');
    for (const height of [900, 480]) {
      await first.page.setViewportSize({ width: 1280, height });
      await expect(reply).toBeInViewport({ ratio: 1 });
    }
  });

  const second = await launch(starter);
  await expect(second.lastTurn).toContainText('I knock twice');
  await expect(second.chat.getByRole('article')).toHaveCount(3);
  await expect(second.page.locator('html')).toHaveAttribute('data-theme', theme!);
});

test('HTML in a reply keeps its formatting and is otherwise inert', async ({ launch, starter }) => {
  const hostile = [
    '<b style=position:fixed onclick=alert(1)>Bold</b>',
    '<script>document.title=1</script>',
    '<img src=missing.png onerror=document.title=1>',
    '<a href=javascript:alert(1)>link</a>',
    '<iframe src=index.html></iframe><form><input autofocus></form>',
  ];
  replaceInFile(join(starter, 'outputs/main.json'), 'When shall I knock?', hostile.join(''));
  const bench = await launch(starter);
  await bench.say('Alarm');

  await expect(bench.lastTurn.locator('b')).toHaveText('Bold');
  await expect(bench.lastTurn).toContainText('Image not loaded: missing.png');
  await expect(
    bench.lastTurn.locator('script, img, iframe, form, input, [href], [onclick], [style]'),
  ).toHaveCount(0);
  await expect(bench.page).toHaveTitle(/Botbench/);
});
