import type { Cell } from '../notebook';
import type { Session } from '../session';

/** Files are looked at this often, and less often where that takes more than a twentieth of the time. */
const INTERVAL_MS = 1000;
const REST_FACTOR = 20;

/** While a page is shown, fetches what its checks lack and notices files that change. */
export class Watcher {
    private timer: NodeJS.Timeout | undefined;
    private isWatching = false;
    private hasSearched = false;
    private readonly searchingCells = new WeakSet<Cell>();
    private readStamps = '';

    constructor(private readonly session: Session) {}

    start(): void {
        if (this.isWatching) return;
        this.isWatching = true;
        this.timer = setTimeout(() => void this.look(), INTERVAL_MS);
    }

    stop(): void {
        this.isWatching = false;
        clearTimeout(this.timer);
    }

    /** Asks for the files that the checks of this cell have missed. */
    supply(cell: Cell): void {
        const { workspace, facts, project } = this.session;
        void facts.fetch(workspace.wantedFiles(cell.id));

        if (!this.session.needsSearch(cell.id)) {
            this.searchingCells.delete(cell);
            return;
        }
        this.searchingCells.add(cell);
        if (!this.hasSearched) void project.search();
        this.hasSearched = true;
    }

    private async look(): Promise<void> {
        const { notebook, facts, project } = this.session;
        const start = performance.now();
        if (notebook.cells.some((cell) => this.searchingCells.has(cell))) await project.search();
        project.refresh();

        const pins = notebook.cells.flatMap((cell) => [...cell.pins.values()]);
        const earlier = notebook.cells.flatMap(({ lastRun, origin }) => (!lastRun && origin?.files) || []);
        const paths = [...pins.flatMap(({ files }) => [...files.keys()]), ...earlier.map(({ path }) => path)];
        const stamps = paths.map((path) => project.data.of(path)).join();
        facts.refresh();
        if (stamps !== this.readStamps) notebook.onChange(0);
        this.readStamps = stamps;

        clearTimeout(this.timer);
        const rest = Math.max(INTERVAL_MS, REST_FACTOR * (performance.now() - start));
        if (this.isWatching) this.timer = setTimeout(() => void this.look(), rest);
    }
}
