/** Each may hold 10,000 points. */
const MOST_STEPS = 100;

/** The states that changes have replaced, and those that were undone. */
export class Undo<State> {
  private readonly past: State[] = [];
  private future: State[] = [];
  private gesture?: string;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** To be called before a change. Returns whether it is a new step: changes in a row with one `gesture` are one. */
  remember(state: State, gesture?: string): boolean {
    if (gesture !== undefined && gesture === this.gesture) return false;
    [this.gesture, this.future] = [gesture, []];
    if (this.past.push(state) > MOST_STEPS) this.past.shift();
    return true;
  }

  endGesture(): void {
    this.gesture = undefined;
  }

  /** Trades the present state for the one before or after it, if there is one. */
  trade(present: State, way: 'undo' | 'redo'): State | undefined {
    const [from, to] = way === 'undo' ? [this.past, this.future] : [this.future, this.past];
    if (from.length > 0) to.push(present);
    this.endGesture();
    return from.pop();
  }
}

/** What a key asks for: Ctrl+Z, and Ctrl+Shift+Z or Ctrl+Y. On a Mac, Command takes the place of Ctrl. */
export function wayOfKey({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  if (key.toLowerCase() === 'z') return shiftKey ? 'redo' : 'undo';
  return key === 'y' && ctrlKey ? 'redo' : undefined;
}
