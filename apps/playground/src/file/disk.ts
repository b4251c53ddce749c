// A browser reads a File from the disk each time, and cannot once it has been saved again.

/** Only a batch can be larger. That is read where it lies. */
const LARGEST_COPY = 2 ** 27;

/** What a file holds now, whatever becomes of it later. */
export async function copyOf(file: File): Promise<File> {
  try {
    return file.size > LARGEST_COPY ? file : new File([await file.arrayBuffer()], file.name);
  } catch {
    throw new Error(`${file.name} cannot be read. It may be a folder, or have been moved.`);
  }
}

/** Whether a file has been saved again, moved or deleted since it was opened, as far as the browser tells. */
export function hasChanged(file: File): Promise<boolean> {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => false,
      () => true,
    );
}
