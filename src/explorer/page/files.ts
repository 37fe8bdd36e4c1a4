import { byId, setText } from './dom.js';

/** Calls `use` with a file that is chosen, or dropped anywhere on the page. */
export function acceptFiles(use: (file: File) => void): void {
  const input = byId<HTMLInputElement>('file');
  const take = (file: File | undefined): void => {
    if (!file) return;
    setText(byId('file-name'), file.name);
    use(file);
  };
  byId('choose').addEventListener('click', () => input.click());
  input.addEventListener('change', () => {
    take(input.files?.[0]);
    // Otherwise the same file, once mended, could not be chosen again.
    input.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') take(event.dataTransfer.files[0]);
    });
  }
}
