import type { z } from 'zod';
import { COMMON_FORMS, FORM_FIELDS, type Forms, type FormsApi, type FormsEvent } from '@shared/api/forms';
import type { FormsService } from '../service/forms';

/** A field that another version of the program wrote, and this one cannot read, costs no other field. */
function readableFields(schemas: Record<string, z.ZodType>, stored: Record<string, unknown>): object {
  const fields = Object.entries(schemas).flatMap(([field, schema]): [string, unknown][] => {
    const parsed = field in stored ? schema.safeParse(stored[field]) : undefined;
    return parsed?.success ? [[field, parsed.data]] : [];
  });
  return Object.fromEntries(fields);
}

/** What the views' forms hold. An exercise has forms of its own, but the window's panes are always the user's. */
export class FormsPresenter implements FormsApi {
  constructor(
    private readonly own: FormsService,
    private readonly home: FormsService,
    private readonly emit: (event: FormsEvent) => void,
  ) {}

  /** The files that a form names, which must not be forgotten. */
  get fileIds(): number[] {
    const { convert, memory, draft, trial, scriptFiles, update } = this.load();
    const subjects = [memory?.subject, memory?.other].filter((subject) => subject?.kind === 'file');
    const ofScript = [scriptFiles?.source, scriptFiles?.replacedSource, ...(scriptFiles?.added ?? [])];
    const files = [
      ...Object.values(convert?.setup?.files ?? {}),
      draft?.file,
      trial?.own,
      update?.file,
      ...subjects,
      ...ofScript,
    ];
    return files.flatMap((file) => file?.id ?? []);
  }

  load(): Forms {
    return Object.fromEntries(
      Object.entries(FORM_FIELDS).map(([name, schemas]) => [
        name,
        readableFields(schemas, this.#keeperOf(name).read(name)),
      ]),
    );
  }

  save(changes: Forms, windowId: string): void {
    for (const [name, fields] of Object.entries(changes)) this.#keeperOf(name).change(name, fields);
    if (COMMON_FORMS.some((name) => name in changes)) this.emit({ type: 'forms-changed', changes, windowId });
  }

  #keeperOf(name: string): FormsService {
    return name === 'panes' ? this.home : this.own;
  }
}
