import { iconButton } from './controls.js';

const KEY = 'tscade-theme';

/** Storage throws where the user has blocked it. The theme then lasts as long as the page. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** The switch between light and dark. Until it is used, the page follows the system. */
export function themeButton(): HTMLElement {
  const { dataset } = document.documentElement;
  const kept = withStorage((storage) => storage.getItem(KEY));
  if (kept === 'light' || kept === 'dark') dataset.theme = kept;
  return iconButton('theme', 'Switch between light and dark', () => {
    const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    const theme = (dataset.theme = isDark ? 'light' : 'dark');
    withStorage((storage) => storage.setItem(KEY, theme));
  });
}
