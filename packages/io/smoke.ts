import { deleteDirectoryParallel, findFiles, readFilesParallel, writeFilesParallel } from '@rivulet/io';

export default async function smoke(): Promise<void> {
  const cwd = `smoke-${Math.random().toString(36).slice(2)}`;
  try {
    await writeFilesParallel([{ path: `${cwd}/deep/a.txt`, content: '\ufeffhello' }]);
    const [file] = await readFilesParallel(findFiles('**/*.txt', { cwd }), { encoding: 'utf8' });
    if (file?.content !== 'hello') throw new Error('Wrong content');
  } finally {
    await deleteDirectoryParallel(cwd);
  }
}
