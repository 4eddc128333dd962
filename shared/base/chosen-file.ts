/** A file that the user chose, dropped or uploaded. The window knows files by these ids and can name no others. */
export interface ChosenFile {
  id: number;
  name: string;
  /** Null for a file that lives in the library: an upload, an example, examined data. */
  path: string | null;
}
