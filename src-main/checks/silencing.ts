// Which warnings the author has chosen to live with. They are kept in the manifest, so that documents stay
// exactly as the server takes them.
import { FORMAT, manifest, MANIFEST_FILE } from '#main/project/manifest';
import type { Project } from '#main/project/project';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Edit } from '#shared/json-text/edit';
import { isError, type Problem, type Silence } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { readJson } from '#shared/values/read-json';
import { writeIndentedJson } from '#shared/values/write-json';

/** None while the manifest has errors. */
export function silencesOf(project: Project): readonly Silence[] {
  if (!project.files().includes(MANIFEST_FILE) || project.faults(MANIFEST_FILE).some(isError)) return [];
  const { value } = readJson(project.read(MANIFEST_FILE).text, { lenient: true });
  return manifest.parse(value).silence ?? [];
}

export function covers({ code, file }: Silence, problem: Problem): boolean {
  return !isError(problem) && code === problem.code && (file === undefined || file === problem.file);
}

export async function addSilence(project: Project, silence: Silence): Promise<void> {
  const silences = silencesOf(project);
  if (silences.some((other) => isSame(other, silence))) return;
  const { code, file } = silence;
  const value = file === undefined ? { code } : { code, file };
  await editManifest(project, [
    silences.length > 0
      ? { kind: 'insert', source: { file: MANIFEST_FILE, path: ['silence', silences.length] }, value }
      : { kind: 'set', source: { file: MANIFEST_FILE, path: ['silence'] }, value: [value] },
  ]);
}

export async function removeSilence(project: Project, silence: Silence): Promise<void> {
  const silences = silencesOf(project);
  const places = silences.flatMap((other, at) => (isSame(other, silence) ? [['silence', at]] : []));
  if (places.length === 0) return;
  const paths = places.length === silences.length ? [['silence']] : places.reverse();
  await editManifest(
    project,
    paths.map((path) => ({ kind: 'remove', source: { file: MANIFEST_FILE, path } })),
  );
}

function isSame(left: Silence, right: Silence): boolean {
  return left.code === right.code && left.file === right.file;
}

async function editManifest(project: Project, edits: readonly Edit[]): Promise<void> {
  const errors = project.faults(MANIFEST_FILE).filter(isError);
  if (errors.length > 0) {
    const message = `${MANIFEST_FILE} keeps what is silenced, and it has errors. Mend it first.`;
    throw new Refusal('invalid', message, errors);
  }
  const { text, revision } = project.files().includes(MANIFEST_FILE)
    ? project.read(MANIFEST_FILE)
    : { text: writeIndentedJson({ format: FORMAT }), revision: null };
  await project.write(MANIFEST_FILE, applyEditsToText(text, edits), revision);
}
